import { functionKey, textToCodes } from "../data/characters.ts";
import { sym } from "../data/standard-packages.ts";
import type { LispObject, Value } from "../data/value.ts";
import { LispError } from "../runtime/errors.ts";
import { variable, variableAlias } from "../runtime/primitive.ts";

/** What a character means to the reader. The kinds up to `NonTerminatingMacro` can go on a token unchanged. */
export const Syntax = {
  Constituent: 0,
  NonTerminatingMacro: 1,
  PackageMarker: 2,
  Escape: 3,
  MultipleEscape: 4,
  OctalEscape: 5,
  Whitespace: 6,
  Macro: 7,
  Single: 8,
  Break: 9,
} as const;
export type Syntax = (typeof Syntax)[keyof typeof Syntax];

export const endsToken = (syntax: Syntax): boolean => syntax >= Syntax.Whitespace;

const BYTE_ORDER_MARK = 0xfeff;

export class Readtable implements LispObject {
  names: string[] = [];
  commonLisp = false;
  /** The single escape that the printer writes. */
  escape = 0;
  /** The functions of the macro characters. */
  macros = new Map<number, Value>();
  /** For each dispatching macro character, the functions of the characters that can follow it. */
  dispatchTables = new Map<number, Map<number, Value>>();
  private syntaxes: Syntax[] = new Array<Syntax>(128).fill(Syntax.Constituent);
  private translations: number[] = Array.from({ length: 128 }, (_, code) => upcase(code));

  syntaxOf(code: number): Syntax {
    return this.syntaxes[code] ?? (code === BYTE_ORDER_MARK || isCarriageReturn(code) ? Syntax.Whitespace : 0);
  }

  setSyntax(code: number, syntax: Syntax, macro?: Value): void {
    this.syntaxes[code] = syntax;
    this.dispatchTables.delete(code);
    if (macro === undefined) this.macros.delete(code);
    else this.macros.set(code, macro);
  }

  /** What an unescaped character becomes in a token. */
  translate(code: number): number {
    return this.translations[code] ?? code;
  }

  setTranslation(from: number, to: number): void {
    this.translations[from] = to;
  }

  copyInto(target = new Readtable()): Readtable {
    target.commonLisp = this.commonLisp;
    target.escape = this.escape;
    target.syntaxes = this.syntaxes.slice();
    target.translations = this.translations.slice();
    target.macros = new Map(this.macros);
    target.dispatchTables = new Map([...this.dispatchTables].map(([code, table]) => [code, new Map(table)]));
    return target;
  }

  get typeName(): string {
    return "readtable";
  }

  printLabel(): string {
    return this.names[0] ?? "anonymous";
  }
}

export const upcase = (code: number): number => (code >= 97 && code <= 122 ? code - 32 : code);

export const codeOf = (character: string): number => textToCodes(character)[0];

const CARRIAGE_RETURN = codeOf("\r");
const isCarriageReturn = (code: number): boolean => code === CARRIAGE_RETURN;

/** The standard macro characters, by the middle of their functions' names: `si:xr-NAME-macro`. */
// prettier-ignore
const MACROS = {
  "(": "open", ")": "close", "⊃": "close", "'": "quote", ";": "comment", '"': "string",
  "`": "backquote", ",": "comma",
};
// prettier-ignore
const SHARP_MACROS = {
  "/": "code", "\\": "code", "α": "shifted", "β": "shifted", "ε": "shifted", "π": "shifted", "λ": "shifted",
  "≠": "character", "^": "control", "'": "function", "(": "vector", A: "array", "*": "bits", S: "structure",
  "=": "label", "#": "reference", ",": "evaluate", ".": "evaluate", "`": "repeat", B: "radix", O: "radix", X: "radix",
  R: "radix", C: "complex", "+": "feature", "-": "feature", Q: "dialect", M: "dialect", N: "dialect", "<": "unreadable",
  "⊂": "instance", "|": "block-comment", ":": "uninterned", "◊": "infix",
};

export const macroName = (name: string): string => `si:xr-${name}-macro`;

function standardReadtable(commonLisp: boolean): Readtable {
  const table = new Readtable();
  table.commonLisp = commonLisp;
  table.escape = codeOf(commonLisp ? "\\" : "/");
  // End is whitespace so that it can finish a symbol at the keyboard.
  for (const code of [32, ...["Tab", "Line", "Page", "Return", "End"].map(functionKey)]) {
    table.setSyntax(code, Syntax.Whitespace);
  }
  table.setSyntax(table.escape, Syntax.Escape);
  table.setSyntax(codeOf("|"), Syntax.MultipleEscape);
  table.setSyntax(codeOf("⊗"), Syntax.OctalEscape);
  table.setSyntax(codeOf(":"), Syntax.PackageMarker);
  for (const [text, name] of Object.entries(MACROS)) table.setSyntax(codeOf(text), Syntax.Macro, sym(macroName(name)));
  table.setSyntax(codeOf("#"), Syntax.NonTerminatingMacro, sym(macroName("dispatch")));
  const sharp = Object.entries({ ...SHARP_MACROS, ...(commonLisp ? { "\\": "character" } : {}) });
  table.dispatchTables.set(codeOf("#"), new Map(sharp.map(([text, name]) => [codeOf(text), sym(macroName(name))])));
  return table;
}

export const INITIAL_READTABLE = standardReadtable(false);
export const INITIAL_COMMON_LISP_READTABLE = standardReadtable(true);
export const STANDARD_READTABLE = INITIAL_READTABLE.copyInto();
STANDARD_READTABLE.names = ["Traditional", "T", "ZL", "Zetalisp", "Standard"];
const COMMON_LISP_READTABLE = INITIAL_COMMON_LISP_READTABLE.copyInto();
COMMON_LISP_READTABLE.names = ["Common-Lisp", "CL", "Common"];

export const namedReadtables = new Set([STANDARD_READTABLE, COMMON_LISP_READTABLE]);

export const findReadtable = (name: string): Readtable | undefined =>
  [...namedReadtables].find(({ names }) => names.some((each) => each.toUpperCase() === name.toUpperCase()));

export const READTABLE = variable("*readtable*", STANDARD_READTABLE, "The syntax that READ and PRINT use.");
variableAlias("readtable", READTABLE);
variable("si:standard-readtable", STANDARD_READTABLE, "The readtable for traditional syntax.");
variable("si:initial-readtable", INITIAL_READTABLE, "Traditional syntax as it was at boot. It cannot be changed.");
variable("si:common-lisp-readtable", COMMON_LISP_READTABLE, "The readtable for Common Lisp syntax.");
variable(
  "si:initial-common-lisp-readtable",
  INITIAL_COMMON_LISP_READTABLE,
  "Common Lisp syntax as it was at boot. It cannot be changed.",
);

export function currentReadtable(): Readtable {
  const { value } = READTABLE;
  if (value instanceof Readtable) return value;
  READTABLE.value = STANDARD_READTABLE;
  throw new LispError("*READTABLE* was ~S, which is not a readtable; it is now the standard one.", [value ?? null]);
}
