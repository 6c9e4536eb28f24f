import { Char, codeToText } from "../data/characters.ts";
import { normalizeInteger } from "../data/numbers.ts";
import { type Value, values } from "../data/value.ts";
import { arg, argumentType } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { primitive } from "../runtime/primitive.ts";
import type { TextSource } from "../streams/character-source.ts";
import { sourceOfText, textArgument } from "../streams/string-streams.ts";
import { characterName, characterNamed, parseCharacter } from "./character-names.ts";
import { digitsValue } from "./numerals.ts";
import { INITIAL_READTABLE, Syntax } from "./readtable.ts";
import { isRadix } from "./variables.ts";

const optionalIndex = arg.optional(arg.index);
const optionalRadix = arg.optional(
  argumentType("a radix from 2 to 36", (value) => (isRadix(value) ? value : undefined)),
);

/** Moves over the characters that pass a test, and answers them. */
function scan(source: TextSource, test: (text: string, code: number) => boolean, most = Infinity): string {
  let text = "";
  while (source.position < source.end && text.length < most) {
    const code = source.codes[source.position];
    if (!test(codeToText(code), code)) break;
    text += codeToText(source.take());
  }
  return text;
}

const skipWhitespace = (source: TextSource): string =>
  scan(source, (_, code) => INITIAL_READTABLE.syntaxOf(code) === Syntax.Whitespace);

function scanInteger(source: TextSource, radix: number): Value {
  skipWhitespace(source);
  const sign = scan(source, (text) => text === "+" || text === "-", 1);
  const digits = scan(source, (text) => parseInt(text, 36) < radix);
  return digits === "" ? null : normalizeInteger(digitsValue(digits, radix) * (sign === "-" ? -1n : 1n));
}

primitive(
  "parse-integer",
  "string &key start end radix junk-allowed",
  [textArgument, optionalIndex, optionalIndex, optionalRadix, arg.optional(arg.boolean)],
  "The integer that STRING spells, and the index after it. JUNK-ALLOWED lets other text follow.",
  (text, start, end, radix = 10, junkAllowed) => {
    const source = sourceOfText(text, start, end);
    const integer = scanInteger(source, radix);
    if (junkAllowed) return values(integer, source.position);
    skipWhitespace(source);
    if (integer !== null && source.position === source.end) return values(integer, source.position);
    throw new LispError("~S is not an integer in radix ~A.", [text.value, radix], "sys:parse-error");
  },
);

primitive(
  "parse-number",
  "string &optional start end radix fail-if-not-whole-string",
  [textArgument, optionalIndex, optionalIndex, optionalRadix, arg.optional(arg.boolean)],
  "The integer that STRING begins with, or NIL; and the index after it. RADIX is ten unless given.",
  (text, start, end, radix = 10, mustBeWhole) => {
    const source = sourceOfText(text, start, end);
    const integer = scanInteger(source, radix);
    return values(mustBeWhole && source.position < source.end ? null : integer, source.position);
  },
);

primitive("char-name", "char", [arg.character], "The standard name of CHAR, or NIL.", (code) =>
  characterName(code)?.toUpperCase(),
);

primitive("name-char", "name", [arg.text], "The character object called NAME, or NIL.", (name) => {
  const code = characterNamed(name);
  return code === undefined ? null : Char.of(code);
});

primitive("si:parse-character", "string", [arg.text], "The code of a key written like C-M-X, or NIL.", (text) =>
  parseCharacter(text),
);
