import type { LispObject } from "./value.ts";

// Lisp sees the machine's character codes; every JavaScript string is plain Unicode with "\n" for Return.
// This file is the only place that converts between the two.

export const CODE_MASK = (1 << 21) - 1;
export const MOUSE_BIT = 1 << 21;
export const CONTROL_BIT = 1 << 22;
export const META_BIT = 1 << 23;
export const SUPER_BIT = 1 << 24;
export const HYPER_BIT = 1 << 25;
export const FONT_SHIFT = 26;
export const FONT_BITS = 5;

/** A click is `MOUSE_BIT`, the button (0 to 2) in bits 0-2, and the number of clicks less one in bits 3-5. */
export const mouseCharacter = (button: number, clicks: number): number => MOUSE_BIT | ((clicks - 1) << 3) | button;

/** The names of the function keys, from code 128 up. */
export const FUNCTION_KEY_NAMES: readonly string[] = `Null Break Clear-Input Call Terminal Macro Help Rubout
  Overstrike Tab Line Delete Page Return Quote Hold-Output Stop-Output Abort Resume Status End Roman-I Roman-II
  Roman-III Roman-IV Hand-Up Hand-Down Hand-Left Hand-Right System Network Home`.split(/\s+/);

/** The code of a function key. A keyboard's arrow keys are the four Hand keys. */
export function functionKey(name: string): number {
  const index = FUNCTION_KEY_NAMES.indexOf(name);
  if (index < 0) throw new Error(`There is no key named ${name}.`);
  return 128 + index;
}

export const RETURN = functionKey("Return");

const GRAPHICS = "·↓αβ∧¬επλγδ↑±⊕∞∂⊂⊃∩∪∀∃⊗↔←→≠◊≤≥≡∨";
/** Unicode's control characters whose own codes are taken by the machine live here, above Unicode. */
const DISPLACED_CONTROLS = 0x110000;

const unicodeOfLowCode = Array.from({ length: 160 }, (_, code) => (code < 32 ? GRAPHICS.charCodeAt(code) : code));
for (const [code, text] of [
  [127, "∫"],
  [functionKey("Overstrike"), "\b"],
  [functionKey("Tab"), "\t"],
  [functionKey("Page"), "\f"],
  [RETURN, "\n"],
] as const) {
  unicodeOfLowCode[code] = text.charCodeAt(0);
}
const lowCodeOfUnicode = new Map(unicodeOfLowCode.map((point, code) => [point, code]));

/** The machine's code for a Unicode code point. `codeToUnicode` undoes it for every code point. */
export function unicodeToCode(point: number): number {
  if (point >= 32 && point < 127) return point;
  return lowCodeOfUnicode.get(point) ?? (point < 160 ? DISPLACED_CONTROLS + point : point);
}

/** The Unicode code point of a character, whatever its font and shift bits. */
export function codeToUnicode(character: number): number {
  const code = character & CODE_MASK;
  if (code < 160) return unicodeOfLowCode[code];
  if (code < DISPLACED_CONTROLS) return code;
  return code < DISPLACED_CONTROLS + 160 ? code - DISPLACED_CONTROLS : 0xfffd;
}

export const codeToText = (character: number): string => String.fromCodePoint(codeToUnicode(character));

export function textToCodes(text: string): number[] {
  // Sized at once, since growing would copy a long text many times.
  const codes = new Array<number>(text.length);
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i) as number;
    if (point > 0xffff) i++;
    codes[count++] = unicodeToCode(point);
  }
  if (count < text.length) codes.length = count;
  return codes;
}

/** A Common Lisp character object. Traditional code, and the whole system, uses the bare integers. */
export class Char implements LispObject {
  private static readonly interned = new Map<number, Char>();

  private constructor(readonly code: number) {}

  static of(code: number): Char {
    let character = Char.interned.get(code);
    if (!character) Char.interned.set(code, (character = new Char(code)));
    return character;
  }

  get typeName(): string {
    return "character";
  }
}
