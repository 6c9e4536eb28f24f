import type { LispArray } from "../data/array.ts";
import { Char, CODE_MASK, codeToText, FONT_SHIFT, RETURN } from "../data/characters.ts";
import { sym } from "../data/standard-packages.ts";
import { isString } from "../data/strings.ts";
import { isSymbol } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { isNumber } from "../library/numbers/kinds.ts";
import { characterName, needsName, splitShifts } from "../reader/character-names.ts";
import { currentReadtable, Syntax } from "../reader/readtable.ts";
import { LispError } from "../runtime/errors.ts";
import type { Output } from "../streams/output.ts";
import { addressOf } from "./addresses.ts";
import { numberText } from "./numbers.ts";
import { symbolText } from "./symbols.ts";
import { isOn, PRINT_READABLY } from "./variables.ts";

const DOUBLE_QUOTE = 34;
const OPEN = 40;

function writeString(string: LispArray, output: Output, escape: boolean): void {
  const table = currentReadtable();
  if (escape) output.writeCode(DOUBLE_QUOTE);
  for (let i = 0, previous = 0; i < string.activeLength; i++) {
    const code = string.get(i) as number;
    // An open parenthesis in column zero would look like the start of a definition.
    const isSyntax =
      code === DOUBLE_QUOTE || table.syntaxOf(code) === Syntax.Escape || (code === OPEN && previous === RETURN);
    if (escape && isSyntax) output.writeCode(table.escape);
    output.writeCode((previous = code));
  }
  if (escape) output.writeCode(DOUBLE_QUOTE);
}

/** What follows `#\` or `#/` for a character: "a", "Return", "c-m-/(". */
export function characterSyntax(character: number): string {
  const table = currentReadtable();
  const { prefix, code } = splitShifts(character, "brief");
  const name = needsName(code) ? characterName(code) : undefined;
  const quote = prefix !== "" && table.syntaxOf(code) !== Syntax.Constituent ? codeToText(table.escape) : "";
  return prefix + (name ?? quote + codeToText(code));
}

function characterText({ code }: Char): string {
  return `#${code >> FONT_SHIFT || ""}${currentReadtable().commonLisp ? "\\" : "≠/"}${characterSyntax(code)}`;
}

/** Writes an object that has no parts and never calls Lisp. Answers whether it was one. */
export function writeAtom(value: Value, output: Output, escape: boolean): boolean {
  if (isSymbol(value)) output.write(symbolText(value, escape));
  else if (isNumber(value)) output.write(numberText(value));
  else if (value instanceof Char) {
    if (escape) output.write(characterText(value));
    else output.writeCode(value.code & CODE_MASK);
  } else if (isString(value) && !value.isNamedStructure) writeString(value, output, escape);
  else return false;
  return true;
}

export function refuseUnreadable(object: Value): void {
  if (!isOn(PRINT_READABLY)) return;
  throw new LispError(
    `${describeType(object)} cannot be printed so as to be read back.`,
    [],
    "sys:print-not-readable",
    {
      ":object": object,
    },
  );
}

const describeType = (object: Value): string =>
  typeof object === "object" && object ? `An object of type ${symbolText(sym(object.typeName))}` : "A function";

export const addressText = (object: object): string => addressOf(object).toString(8);

export const arrayTypeText = ({ type, dimensions }: LispArray): string =>
  [type.name.toUpperCase(), ...dimensions].join("-");
