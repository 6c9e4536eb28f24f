import { everyUnusualByte } from "../../fs/encodings/ascii.ts";
import { CODE_MASK, codeToUnicode, FONT_SHIFT, functionKey, unicodeToCode } from "../../lisp/data/characters.ts";

/** Machine characters, fonts included, in the narrowest array that holds them. */
export type Codes = Uint8Array | Uint16Array | Uint32Array;

export const NO_CODES: Codes = new Uint8Array(0);
export const SPACE = 32;
export const TAB = functionKey("Tab");
export const OVERSTRIKE = functionKey("Overstrike");
export const NEWLINE = functionKey("Return");

export const codeOf = (character: number): number => character & CODE_MASK;
export const fontOf = (character: number): number => character >>> FONT_SHIFT;
export const inFont = (character: number, font: number): number => codeOf(character) | (font << FONT_SHIFT);
export const isBlank = (code: number): boolean => code === SPACE || code === TAB;
export const isWhitespace = (code: number): boolean => code === SPACE || code === TAB || code === NEWLINE;

/** An array whose elements have room for every bit of `bits`. */
export function allocateCodes(length: number, bits: number): Codes {
  if (bits < 0x100) return new Uint8Array(length);
  return bits < 0x10000 ? new Uint16Array(length) : new Uint32Array(length);
}

export function bitsUsed(codes: ArrayLike<number>): number {
  let bits = 0;
  for (let i = 0; i < codes.length; i++) bits |= codes[i];
  return bits;
}

// Most text is ASCII, which the platform converts many times faster than a loop can; a table does the rest.
const ASCII_TO_CODE = Uint8Array.from({ length: 128 }, (_, point) => {
  const code = unicodeToCode(point);
  return code < 256 ? code : 0;
});
const CODE_TO_ASCII = Uint8Array.from({ length: 256 }, (_, code) =>
  codeToUnicode(code) < 128 ? codeToUnicode(code) : 0,
);
const SHORTEST_BULK = 256;

const translate = (bytes: Uint8Array, table: Uint8Array): Uint8Array | undefined =>
  everyUnusualByte(bytes, (i) => (bytes[i] = table[bytes[i]]) > 0) ? bytes : undefined;

/** Turns ASCII into the machine's codes in place. Gives up at a character that would need more than a byte. */
export const asciiToCodes = (bytes: Uint8Array): Uint8Array | undefined => translate(bytes, ASCII_TO_CODE);

/** The inverse of `asciiToCodes`. */
export const codesToAscii = (codes: Uint8Array): Uint8Array | undefined => translate(codes, CODE_TO_ASCII);

function encodeAscii(text: string): Codes | undefined {
  const bytes = new Uint8Array(text.length);
  return new TextEncoder().encodeInto(text, bytes).read === text.length ? asciiToCodes(bytes) : undefined;
}

export function encode(text: string): Codes {
  const ascii = text.length >= SHORTEST_BULK && encodeAscii(text);
  if (ascii) return ascii;
  let codes: Codes = new Uint8Array(text.length);
  let limit = 0xff;
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    let code = text.charCodeAt(i);
    if (code === 10) code = NEWLINE;
    else if (code < 32 || code > 126) {
      const point = text.codePointAt(i) as number;
      if (point > 0xffff) i++;
      code = unicodeToCode(point);
      if (code > limit) {
        const wider = allocateCodes(text.length, code);
        wider.set(codes);
        codes = wider;
        limit = code > 0xffff ? Infinity : 0xffff;
      }
    }
    codes[length++] = code;
  }
  return codes.subarray(0, length);
}

const CHUNK = 8192;

/** As Unicode, without fonts. */
export function decode(codes: ArrayLike<number>): string {
  const ascii = codes.length >= SHORTEST_BULK && codes instanceof Uint8Array && codesToAscii(codes.slice());
  if (ascii) return new TextDecoder().decode(ascii);
  const chunks: string[] = [];
  for (let start = 0; start < codes.length; start += CHUNK) {
    const points = new Array<number>(Math.min(CHUNK, codes.length - start));
    let bits = 0;
    for (let i = 0; i < points.length; i++) {
      const code = codes[start + i];
      bits |= points[i] = code >= 32 && code < 127 ? code : codeToUnicode(code);
    }
    chunks.push(bits > 0xffff ? String.fromCodePoint(...points) : String.fromCharCode(...points));
  }
  return chunks.join("");
}

function convertCase(character: number, convert: (text: string) => string): number {
  // The machine's Greek graphics are symbols, and have no other case.
  if (codeOf(character) < 160) return character;
  const [first, second] = convert(String.fromCodePoint(codeToUnicode(character)));
  if (second !== undefined) return character;
  const code = unicodeToCode(first.codePointAt(0) as number);
  return (character & ~CODE_MASK) | code;
}

export function upcase(character: number): number {
  const code = codeOf(character);
  if (code < 160) return code >= 97 && code <= 122 ? character - 32 : character;
  return convertCase(character, (text) => text.toUpperCase());
}

export function downcase(character: number): number {
  const code = codeOf(character);
  if (code < 160) return code >= 65 && code <= 90 ? character + 32 : character;
  return convertCase(character, (text) => text.toLowerCase());
}

/** Whether a character is a letter, a digit or an accent, in any script. */
export function isAlphanumeric(code: number): boolean {
  if (code >= 32 && code < 160) return (code >= 48 && code <= 57) || (code < 128 && upcase(code) !== downcase(code));
  return /[\p{L}\p{N}\p{M}]/u.test(String.fromCodePoint(codeToUnicode(code)));
}
