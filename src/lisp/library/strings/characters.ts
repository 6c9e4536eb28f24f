import { LispArray } from "../../data/array.ts";
import {
  Char,
  CODE_MASK,
  CONTROL_BIT,
  FONT_BITS,
  FONT_SHIFT,
  HYPER_BIT,
  META_BIT,
  MOUSE_BIT,
  RETURN,
  SUPER_BIT,
  textToCodes,
} from "../../data/characters.ts";
import { bool, sym } from "../../data/standard-packages.ts";
import { isSymbol, NIL_RECORD } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { arg, argumentType, type ArgumentType } from "../../runtime/argument-types.ts";
import { alias, constant, primitive } from "../../runtime/primitive.ts";
import { convert } from "../arrays/types.ts";
import "../numbers/arithmetic.ts";
import { byteSpecifier } from "../numbers/bytes.ts";
import { BUILT_IN_TYPES } from "../types/predicates.ts";
import { shortcut } from "../wrappers.ts";
import { digitWeight, downcase, foldCase, isLetter, isLetterOrDigit, upcase } from "./letter-case.ts";

const MODIFIERS = { control: CONTROL_BIT, meta: META_BIT, super: SUPER_BIT, hyper: HYPER_BIT };
const MODIFIER_SHIFT = Math.log2(CONTROL_BIT);
const CODE_BITS = Math.log2(CODE_MASK + 1);

for (const [name, size, position, field] of [
  ["%%ch-char", CODE_BITS, 0, "code of a character"],
  ["%%kbd-char", CODE_BITS, 0, "code of a key"],
  ["%%ch-font", FONT_BITS, FONT_SHIFT, "font number of a character"],
  ["%%kbd-control-meta", 4, MODIFIER_SHIFT, "four modifier bits of a character"],
  ["%%kbd-mouse", 1, Math.log2(MOUSE_BIT), "bit that marks a mouse click"],
  ["%%kbd-mouse-button", 3, 0, "button of a click: 0 is left, 1 middle and 2 right"],
  ["%%kbd-mouse-n-clicks", 3, 3, "number of clicks, less one"],
] as const) {
  constant(name, byteSpecifier(size, position), `The byte specifier for the ${field}.`);
}

for (const [name, bit] of Object.entries(MODIFIERS)) {
  constant(`%%kbd-${name}`, byteSpecifier(1, Math.log2(bit)), `The byte specifier for the ${name} bit of a character.`);
  constant(`char-${name}-bit`, bit >> MODIFIER_SHIFT, `The ${name} bit in the value of CHAR-BITS.`);
}

constant("char-code-limit", CODE_MASK + 1, "Every character code is less than this.");
constant("char-font-limit", 2 ** FONT_BITS, "Every font number is less than this.");
constant("char-bits-limit", 16, "Every value of CHAR-BITS is less than this.");

const { character } = arg;
const modifiersOf = (c: number): number => (c >> MODIFIER_SHIFT) & 15;
/** Whether a character is text: it has no modifier bits and is no click. */
const isPlain = (c: number): boolean => modifiersOf(c) === 0 && (c & MOUSE_BIT) === 0;

primitive(
  "char-code",
  "char",
  [character],
  "The code of CHAR, without its font and modifier bits.",
  (c) => c & CODE_MASK,
);
primitive("char-font", "char", [character], "The font number of CHAR.", (c) => (c >> FONT_SHIFT) % 2 ** FONT_BITS);
primitive("char-bits", "char", [character], "The modifier bits of CHAR.", modifiersOf);
primitive("char-int", "char", [character], "CHAR as an integer.", (c) => c);
primitive("int-char", "integer", [character], "The character object for INTEGER.", (c) => Char.of(c));

/** A character, or the first one of a string or of a symbol's name. */
export const characterDesignator = argumentType("a character, or a string or symbol that has one", (value) => {
  if (value instanceof LispArray) return value.activeLength > 0 ? character.convert(value.get(0)) : undefined;
  return isSymbol(value) ? textToCodes((value ?? NIL_RECORD).name).at(0) : character.convert(value);
});

primitive(
  "character",
  "object",
  [characterDesignator],
  "A character, or the first of a string or a symbol, as an integer.",
  (c) => c,
);
primitive(
  "cli:character",
  "object",
  [characterDesignator],
  "A character, or the first of a string or a symbol, as a character object.",
  (c) => Char.of(c),
);

/** Changes a character, keeping it an object if it was one. */
function changed(given: Value, change: (c: number) => number): Value {
  const result = change(convert(character, given));
  return given instanceof Char ? Char.of(result) : result;
}

const modifier = argumentType(
  "one of :CONTROL, :META, :SUPER and :HYPER",
  (value) => Object.entries(MODIFIERS).find(([name]) => sym(`:${name}`) === value)?.[1],
);

primitive(
  "char-bit",
  "char name",
  [character, modifier],
  "True if CHAR has the modifier NAME, such as :META.",
  (c, bit) => (c & bit) !== 0,
);
primitive(
  "set-char-bit",
  "char name on",
  [arg.any, modifier, arg.boolean],
  "CHAR with the modifier NAME, or without it if ON is NIL.",
  (given, bit, on) => changed(given, (c) => (on ? c | bit : c & ~bit)),
);
primitive("char-upcase", "char", [arg.any], "CHAR in upper case.", (given) => changed(given, upcase));
primitive("char-downcase", "char", [arg.any], "CHAR in lower case.", (given) => changed(given, downcase));

const between = (low: number, high: number): ArgumentType<number | undefined> =>
  arg.optional(
    argumentType(`an integer from ${low} to ${high}`, (value) =>
      typeof value === "number" && value >= low && value <= high ? value : undefined,
    ),
  );
const fontNumber = between(0, 2 ** FONT_BITS - 1);
const radix = between(2, 36);

primitive(
  "code-char",
  "code &optional bits font",
  [character, between(0, 15), fontNumber],
  "The character object with this CODE, modifier BITS and FONT.",
  (code, bits = 0, font = 0) => Char.of((code & CODE_MASK) | (bits << MODIFIER_SHIFT) | (font << FONT_SHIFT)),
);
alias("make-char", "code-char");

primitive(
  "digit-char",
  "weight &optional radix font",
  [arg.index, radix, fontNumber],
  "The character object for a digit, or NIL if RADIX has none of that WEIGHT.",
  (weight, base = 10, font = 0) =>
    weight < base ? Char.of(upcase(weight.toString(base).charCodeAt(0)) | (font << FONT_SHIFT)) : null,
);

primitive(
  "digit-char-p",
  "char &optional radix",
  [character, radix],
  "The weight of CHAR as a digit in RADIX, or NIL.",
  (c, base = 10) => (isPlain(c) && digitWeight(c) < base ? digitWeight(c) : null),
);

const isStringChar = (c: number): boolean => c === (c & CODE_MASK);
const isStandard = (c: number): boolean => (c >= 32 && c < 127) || c === RETURN;

for (const [name, description, test] of [
  ["string-char-p", "a character with no font", isStringChar],
  ["standard-char-p", "Return or a printing character of ASCII", isStandard],
  [
    "graphic-char-p",
    "a character with a printed shape",
    (c: number) => (c & CODE_MASK) < 128 || (c & CODE_MASK) >= 160,
  ],
  ["alpha-char-p", "a letter", isLetter],
  ["alphanumericp", "a letter or a digit", isLetterOrDigit],
  ["upper-case-p", "an upper-case letter", (c: number) => downcase(c) !== c],
  ["lower-case-p", "a lower-case letter", (c: number) => upcase(c) !== c],
  ["both-case-p", "a letter that has two cases", (c: number) => upcase(c) !== downcase(c)],
] as const) {
  primitive(
    name,
    "char",
    [character],
    `True if CHAR is ${description}, without modifier bits.`,
    (c) => isPlain(c) && test(c),
  );
}

BUILT_IN_TYPES.set("string-char", (x) => x instanceof Char && isStringChar(x.code));
BUILT_IN_TYPES.set("standard-char", (x) => x instanceof Char && isStandard(x.code));

const IGNORING = "Case, font and modifier bits do not count.";

for (const [name, relation, holds] of [
  ["char-equal", "the same as", (a: number, b: number) => a === b],
  ["char-lessp", "before", (a: number, b: number) => a < b],
  ["char-greaterp", "after", (a: number, b: number) => a > b],
  ["char-not-lessp", "not before", (a: number, b: number) => a >= b],
  ["char-not-greaterp", "not after", (a: number, b: number) => a <= b],
] as const) {
  primitive(
    name,
    "&rest chars",
    [arg.rest(character)],
    `True if each of CHARS is ${relation} the next. ${IGNORING}`,
    (all) => all.every((c, i) => i === 0 || holds(foldCase(all[i - 1]), foldCase(c))),
  );
}

primitive(
  "char-not-equal",
  "&rest chars",
  [arg.rest(character)],
  `True if all the CHARS differ. ${IGNORING}`,
  (all) => new Set(all.map(foldCase)).size === all.length,
);

shortcut("char-equal", (a, b) =>
  typeof a === "number" && typeof b === "number" ? bool(foldCase(a) === foldCase(b)) : undefined,
);

for (const relation of ["=", "/=", "<", ">", "<=", ">="]) alias(`char${relation}`, relation);
