import { CODE_MASK } from "../../data/characters.ts";

// Codes below 160 are the machine's own, where only ASCII letters have a case. The rest are Unicode's.

const FIRST_UNICODE = 160;
const LAST_UNICODE = 0x10ffff;

const textOfCode = (code: number): string => (code <= LAST_UNICODE ? String.fromCodePoint(code) : "");

const hasUnicodeCase = (code: number): boolean => code >= FIRST_UNICODE;

/** The other case of a Unicode letter, provided that is one character which leads back to it. */
function otherCase(code: number, there: "toUpperCase" | "toLowerCase", back: "toUpperCase" | "toLowerCase"): number {
  const text = textOfCode(code);
  const other = text[there]();
  const point = other.codePointAt(0) ?? 0;
  return point >= FIRST_UNICODE &&
    other[back]() === text &&
    String.fromCodePoint(point) === other &&
    !isMachineGreek(other)
    ? point
    : code;
}

/** The Greek letters that the machine keeps among its graphics. */
const isMachineGreek = (text: string): boolean => "αβγδελπ".includes(text);

/** Keeps the font and the modifier bits. */
export function upcase(character: number): number {
  const code = character & CODE_MASK;
  if (hasUnicodeCase(code)) return character - code + otherCase(code, "toUpperCase", "toLowerCase");
  return code >= 97 && code <= 122 ? character - 32 : character;
}

export function downcase(character: number): number {
  const code = character & CODE_MASK;
  if (hasUnicodeCase(code)) return character - code + otherCase(code, "toLowerCase", "toUpperCase");
  return code >= 65 && code <= 90 ? character + 32 : character;
}

/** What is compared when case, font and modifier bits do not matter. */
export const foldCase = (character: number): number => upcase(character & CODE_MASK);

export function isLetter(character: number): boolean {
  const code = character & CODE_MASK;
  return hasUnicodeCase(code) ? /\p{L}/u.test(textOfCode(code)) : upcase(code) !== downcase(code);
}

/** The value of a digit, where letters count from 10; or else Infinity. */
export function digitWeight(character: number): number {
  const code = foldCase(character);
  if (code >= 48 && code <= 57) return code - 48;
  return code >= 65 && code <= 90 ? code - 55 : Infinity;
}

export const isLetterOrDigit = (character: number): boolean => digitWeight(character) < 10 || isLetter(character);
