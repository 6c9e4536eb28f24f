import { ART_STRING, LispArray } from "./array.ts";
import { codeToText, codeToUnicode, textToCodes } from "./characters.ts";
import type { Value } from "./value.ts";

export const isString = (value: Value): value is LispArray =>
  value instanceof LispArray && value.type.isString && value.dimensions.length === 1;

/** A Lisp string that adopts these character codes. */
export const stringOfCodes = (codes: number[]): LispArray => new LispArray(ART_STRING, [codes.length], codes);

export const lispString = (text: string): LispArray => stringOfCodes(textToCodes(text));

const SHORT_TEXT = 64;
const TEXT_CHUNK = 4096;

/** A Lisp string, or part of it, as Unicode text. */
export function textOf(string: LispArray, start = 0, end = string.activeLength): string {
  let text = "";
  if (end - start <= SHORT_TEXT) for (let i = start; i < end; i++) text += codeToText(string.get(i) as number);
  else {
    // Going through the indirection for each character would take ten times as long.
    const { target, offset, type } = string;
    const source = target?.type.width === type.width && offset === 0 && end <= target.length ? target : string;
    for (let from = start; from < end; from += TEXT_CHUNK) {
      const points = new Array<number>(Math.min(TEXT_CHUNK, end - from));
      for (let i = 0; i < points.length; i++) points[i] = codeToUnicode(source.get(from + i) as number);
      text += String.fromCodePoint(...points);
    }
  }
  return text;
}
