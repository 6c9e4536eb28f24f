import { listOf } from "../data/cons.ts";
import { sym } from "../data/standard-packages.ts";
import type { Value } from "../data/value.ts";
import { LispError } from "../runtime/errors.ts";
import { variable, variableAlias } from "../runtime/primitive.ts";

export const READ_BASE = variable("*read-base*", 10, "The radix in which integers and ratios are read.");
variableAlias("ibase", READ_BASE);
export const READ_SUPPRESS = variable("*read-suppress*", null, "Non-nil while text is being skipped, not understood.");
export const PRESERVE_DELIMITERS = variable(
  "read-preserve-delimiters",
  null,
  "Non-nil makes READ leave the whitespace that ends a symbol or a number.",
);
export const FEATURES = variable(
  "*features*",
  listOf(
    ":lispm :lambda :mit :lmi :hornet :common :loop :defstruct :flavors :sort :string :newio :roman :trace :grindef :grind"
      .split(" ")
      .map(sym),
  ),
  "What #+ and #- test for.",
);
export const ENCLOSING_READER = variable("si:xr-enclosing-reader", null, "The read that called this macro character.");

export const isRadix = (value: Value | undefined): value is number =>
  typeof value === "number" && value >= 2 && value <= 36;

export function readBase(): number {
  const { value } = READ_BASE;
  if (isRadix(value)) return value;
  READ_BASE.value = 10;
  throw new LispError("*READ-BASE* was ~S, which is not from 2 to 36; it is now ten.", [value ?? null]);
}
