import { sym, T } from "../data/standard-packages.ts";
import type { Sym } from "../data/symbol.ts";
import { variable, variableAlias } from "../runtime/primitive.ts";

export const PRINT_ESCAPE = variable("*print-escape*", T, "Non-nil prints objects so that READ can read them back.");
export const PRINT_BASE = variable(
  "*print-base*",
  10,
  "The radix for integers and ratios, or a symbol with an SI:PRINC-FUNCTION property, such as :ROMAN.",
);
export const PRINT_RADIX = variable("*print-radix*", null, "Non-nil marks each integer and ratio with its radix.");
export const NO_POINT = variable("*nopoint", T, "NIL puts a point after decimal integers.");
export const PRINT_CIRCLE = variable("*print-circle*", null, "Non-nil labels shared and circular structure.");
export const PRINT_PRETTY = variable("*print-pretty*", null, "Non-nil lays lists out on indented lines.");
export const PRINT_GENSYM = variable("*print-gensym*", T, "Non-nil puts #: before uninterned symbols.");
export const PRINT_ARRAY = variable("*print-array*", null, "Non-nil prints the elements of arrays.");
export const PRINT_CASE = variable("*print-case*", sym(":upcase"), "For symbols: :UPCASE, :DOWNCASE or :CAPITALIZE.");
export const PRINT_LEVEL = variable("*print-level*", null, "How deep lists are printed, or NIL for all the way.");
export const PRINT_LENGTH = variable(
  "*print-length*",
  null,
  "How many elements of a list are printed, or NIL for all.",
);
export const PRINT_READABLY = variable("si:print-readably", null, "Non-nil makes printing #<...> an error.");
variableAlias("base", PRINT_BASE);
variableAlias("prinlevel", PRINT_LEVEL);
variableAlias("prinlength", PRINT_LENGTH);

export const isOn = (option: Sym): boolean => (option.value ?? null) !== null;

export const limitOf = ({ value }: Sym): number => (typeof value === "number" ? value : Infinity);
