import { unicodeToCode } from "../../lisp/data/characters.ts";
import { codeOf, fontOf, inFont, isWhitespace, NEWLINE, type Codes } from "./codes.ts";

// In a file, ε and a digit switches font, ε* goes back to the font before, and εε is an ε.
const EPSILON = unicodeToCode(0x3b5);
const STAR = 42;
const ZERO = 48;
const FONT_LIMIT = 26;

/** Moves a file's font changes into its characters. Line ends never have a font. */
export function absorbFontChanges(codes: Codes): Codes {
  const result = new Uint32Array(codes.length);
  const earlier: number[] = [];
  let font = 0;
  let length = 0;
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    const next = code === EPSILON ? codes[i + 1] : -1;
    if (next === STAR) font = earlier.pop() ?? 0;
    else if (next >= ZERO && next < ZERO + FONT_LIMIT) {
      earlier.push(font);
      font = next - ZERO;
    } else {
      result[length++] = code === NEWLINE ? code : inFont(code, font);
      if (next !== EPSILON) continue;
    }
    i++;
  }
  return result.subarray(0, length);
}

/** The inverse of `absorbFontChanges`. */
export function spellFontChanges(codes: Codes): number[] {
  const result: number[] = [];
  const earlier: number[] = [];
  let font = 0;
  const switchTo = (next: number): void => {
    if (next === font) return;
    const goesBack = next === earlier.at(-1);
    if (goesBack) earlier.pop();
    else earlier.push(font);
    result.push(EPSILON, goesBack ? STAR : ZERO + next);
    font = next;
  };
  codes.forEach((character, i) => {
    const code = codeOf(character);
    if (code !== NEWLINE) switchTo(fontOf(character));
    else if (i + 1 === codes.length || isWhitespace(codes[i + 1]) || fontOf(codes[i + 1]) === 0) switchTo(0);
    result.push(code);
    if (code === EPSILON) result.push(code);
  });
  return result;
}
