import { ART_STRING, LispArray } from "./array.ts";
import { codeToText, textToCodes } from "./characters.ts";
import type { Value } from "./value.ts";

export const isString = (value: Value): value is LispArray =>
  value instanceof LispArray && value.type.isString && value.dimensions.length === 1;

/** A Lisp string that adopts these character codes. */
export const stringOfCodes = (codes: number[]): LispArray => new LispArray(ART_STRING, [codes.length], codes);

export const lispString = (text: string): LispArray => stringOfCodes(textToCodes(text));

/** A Lisp string, or part of it, as Unicode text. */
export function textOf(string: LispArray, start = 0, end = string.activeLength): string {
  let text = "";
  for (let i = start; i < end; i++) text += codeToText(string.get(i) as number);
  return text;
}
