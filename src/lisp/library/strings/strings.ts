import { ART_FAT_STRING, ART_Q, ART_STRING, LispArray, type ArrayType } from "../../data/array.ts";
import { CODE_MASK } from "../../data/characters.ts";
import { stringOfCodes } from "../../data/strings.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { primitive } from "../../runtime/primitive.ts";
import { pushExtending, requireFillPointer } from "../arrays/fill-pointers.ts";
import { arraySize, checkedDimensions, fillRange, vectorOfType } from "../arrays/making.ts";
import { holdsBits, storeElement } from "../arrays/types.ts";
import { checkedEnd, sliceOf, vector } from "../sequences/access.ts";
import { reverseVector } from "../sequences/basics.ts";
import { bound, characterSet, codesOf, string, stringPrimitive } from "./designators.ts";
import { downcase, foldCase, isLetterOrDigit, upcase } from "./letter-case.ts";

const area = arg.optional(arg.any);

/** Like the machine's string functions, this lets an explicit end reach beyond the fill pointer. */
export const endOf = (text: LispArray, start: number, end?: number): number =>
  checkedEnd(text, text.length, start, end ?? text.activeLength);

export function substring(text: LispArray, start = 0, end?: number): LispArray {
  const items = sliceOf(text, start, endOf(text, start, end));
  return text.type.isString ? new LispArray(text.type, [items.length], items) : vectorOfType(text.type, items);
}

stringPrimitive(
  "string",
  "object",
  [string],
  "OBJECT as a string: a symbol gives its name, and a character a string of one.",
  (text) => text,
);
stringPrimitive(
  "string-length",
  "string",
  [string],
  "The number of characters in STRING.",
  (text) => text.activeLength,
);
stringPrimitive(
  "substring",
  "string start &optional end area",
  [string, arg.index, bound, area],
  "A copy of STRING from START to END.",
  substring,
);

stringPrimitive(
  "nsubstring",
  "string start &optional end area",
  [string, arg.index, bound, area],
  "A string that shares the characters of STRING from START to END.",
  (text, start, end) => {
    const part = new LispArray(text.type, [endOf(text, start, end) - start], text);
    part.offset = start;
    return part;
  },
);

primitive(
  "make-string",
  "size &key initial-element",
  [arraySize, arg.optional(arg.character)],
  "A new string of SIZE characters.",
  (size, initial = 0) => {
    const made = new LispArray(initial > CODE_MASK ? ART_FAT_STRING : ART_STRING, [size]);
    fillRange(made, initial);
    return made;
  },
);

/** A type that can hold the elements of both. */
function widerType(a: ArrayType, b: ArrayType): ArrayType {
  if (a === b) return a;
  if (!holdsBits(a) || !holdsBits(b)) return ART_Q;
  return b.width > a.width ? b : a;
}

stringPrimitive(
  "string-append",
  "&rest strings",
  [arg.rest(string)],
  "A new string of the STRINGS end to end. Other vectors work too.",
  (parts) => {
    const type = parts.reduce((widest, part) => widerType(widest, part.type), parts[0]?.type ?? ART_STRING);
    const dimensions = checkedDimensions([parts.reduce((sum, part) => sum + part.activeLength, 0)]);
    const items = ([] as Value[]).concat(...parts.map((part) => sliceOf(part, 0, part.activeLength)));
    return type.isString ? new LispArray(type, dimensions, items) : vectorOfType(type, items);
  },
);

function appendTo(target: LispArray, text: LispArray, start = 0, end?: number): LispArray {
  requireFillPointer(target);
  for (const item of sliceOf(text, start, endOf(text, start, end))) pushExtending(target, item);
  return target;
}

stringPrimitive(
  "string-nconc",
  "string &rest strings",
  [vector, arg.rest(string)],
  "Adds STRINGS to the end of STRING, which has a fill pointer.",
  (target, parts) => parts.reduce((whole, part) => appendTo(whole, part), target),
);

primitive(
  "append-to-array",
  "array from &optional start end",
  [vector, string, bound, bound],
  "Adds part of the vector FROM to the end of ARRAY, which has a fill pointer.",
  appendTo,
);

for (const [name, where, left, right] of [
  ["string-trim", "both ends", true, true],
  ["string-left-trim", "its start", true, false],
  ["string-right-trim", "its end", false, true],
] as const) {
  stringPrimitive(
    name,
    "char-set string",
    [characterSet, string],
    `A copy of STRING without the characters of CHAR-SET at ${where}.`,
    (set, text) => {
      const unwanted = set.map(foldCase);
      const codes = codesOf(text);
      let [start, end] = [0, text.activeLength];
      while (left && start < end && unwanted.includes(foldCase(codes[start]))) start++;
      while (right && start < end && unwanted.includes(foldCase(codes[end - 1]))) end--;
      return substring(text, start, end);
    },
  );
}

stringPrimitive("string-reverse", "string", [string], "A copy of STRING, backwards.", (text) =>
  reverseVector(substring(text)),
);
stringPrimitive("string-nreverse", "string", [string], "Turns STRING itself backwards.", reverseVector);

stringPrimitive("string-remove-fonts", "string", [string], "A copy of STRING in font 0.", (text) =>
  stringOfCodes(
    codesOf(text)
      .slice(0, text.activeLength)
      .map((c) => c & CODE_MASK),
  ),
);

/** Gives the character to store, from the one that is there and whether a word has begun. */
type Change = (character: number, inWord: boolean) => number;

function change(text: LispArray, how: Change, start = 0, end?: number): LispArray {
  const codes = codesOf(text);
  const stop = endOf(text, start, end);
  for (let i = start, inWord = false; i < stop; i++) {
    const character = codes[i];
    storeElement(text, i, how(character, inWord));
    inWord = isLetterOrDigit(character);
  }
  return text;
}

const capitalize: Change = (character, inWord) => (inWord ? downcase(character) : upcase(character));

for (const [name, result, how] of [
  ["upcase", "in upper case", upcase],
  ["downcase", "in lower case", downcase],
  ["capitalize", "with each word capitalized", capitalize],
] as const) {
  const types = [string, bound, bound] as const;
  stringPrimitive(
    `string-${name}`,
    "string &key start end",
    types,
    `A copy of STRING, ${result} from START to END.`,
    (text, start, end) => change(substring(text), how, start, end),
  );
  primitive(
    `nstring-${name}`,
    "string &key start end",
    types,
    `Changes STRING itself to be ${result} from START to END.`,
    (text, start, end) => change(text, how, start, end),
  );
}

const flag = arg.optional(arg.boolean);
const [HYPHEN, SPACE] = [45, 32];

stringPrimitive(
  "string-capitalize-words",
  "string &optional copy-p spaces",
  [string, flag, flag],
  "STRING with each word capitalized, and spaces for hyphens unless SPACES is NIL. A copy, unless COPY-P is NIL.",
  (text, copy = true, spaces = true) =>
    change(copy ? substring(text) : text, (c, inWord) => (c === HYPHEN && spaces ? SPACE : capitalize(c, inWord))),
);

stringPrimitive(
  "string-subst-char",
  "new old string &optional copy-p retain-font-p",
  [arg.character, arg.character, string, flag, flag],
  "STRING with NEW for each OLD, of either case. A copy, unless COPY-P is NIL.",
  (replacement, old, text, copy = true, keepFont = true) =>
    change(copy ? substring(text) : text, (c) => {
      if (foldCase(c) !== foldCase(old)) return c;
      return keepFont ? (c & ~CODE_MASK) | (replacement & CODE_MASK) : replacement;
    }),
);

primitive(
  "getcharn",
  "string index",
  [string, arg.integer],
  "Character INDEX of STRING, counting from 1, or 0 if there is none.",
  (text, index) => (index >= 1 && index <= text.activeLength ? text.get(index - 1) : 0),
);
