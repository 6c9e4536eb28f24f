import { LispArray } from "../../lisp/data/array.ts";
import { CODE_MASK } from "../../lisp/data/characters.ts";
import type { LispObject, Value } from "../../lisp/data/value.ts";
import { argumentType } from "../../lisp/runtime/argument-types.ts";
import { WrongType } from "../../lisp/runtime/errors.ts";
import type { TextMetrics } from "../raster/text-layer.ts";
import { lozengeLabel, lozengeWidth } from "./lozenge.ts";

/** The slots of a font's array leader, as the structure in font.lisp has them. */
export const FONT_SLOTS = [
  "fillPointer",
  "structureName",
  "name",
  "charHeight",
  "charWidth",
  "rasterHeight",
  "rasterWidth",
  "rastersPerWord",
  "wordsPerChar",
  "baseline",
  "charWidthTable",
  "leftKernTable",
  "indexingTable",
  "blinkerWidth",
  "blinkerHeight",
  "charsExistTable",
  "extension",
  "color",
] as const;

export type FontSlot = (typeof FONT_SLOTS)[number];

const SLOT = Object.fromEntries(FONT_SLOTS.map((name, index) => [name, index])) as Record<FontSlot, number>;

/** A character ready to draw: a row for each line of the font's height. */
export interface Glyph {
  readonly advance: number;
  readonly left: number;
  readonly rows: readonly number[];
  /** If it is wider than 32 pixels, the rows of each further 32. */
  readonly further?: readonly (readonly number[])[];
}

export const stripsOf = ({ rows, further = [] }: Glyph): (readonly number[])[] => [rows, ...further];

/** The characters of a font beyond those in its array. */
export abstract class FontExtension implements LispObject {
  abstract glyph(code: number): Glyph | undefined;

  get typeName(): string {
    return "tv:font-extension";
  }
}

/** The machine's function keys have these codes, and no font draws them. */
export const isFunctionKey = (code: number): boolean => code >= 128 && code < 160;

const numberIn = (table: LispArray | undefined, index: number): number | undefined => {
  const element = table && index < table.length ? table.get(index) : null;
  return typeof element === "number" ? element : undefined;
};

/** A font array's attributes, read once. The pixels stay in the array, where a program may change them. */
export class Font implements TextMetrics {
  readonly height: number;
  readonly baseline: number;
  readonly charWidth: number;
  readonly spaceWidth: number;
  readonly rasterHeight: number;
  readonly rasterWidth: number;
  readonly rastersPerWord: number;
  readonly wordsPerChar: number;
  /** How many character codes the array has. */
  readonly size: number;
  /** Whether a character may be made of several stored parts. */
  readonly isWide: boolean;
  readonly extension: FontExtension | undefined;
  /** The value that its pixels have in an array of more than one bit a pixel. */
  readonly color: number;
  private readonly widths: LispArray | undefined;
  private readonly kerns: LispArray | undefined;
  private readonly indexes: LispArray | undefined;

  constructor(
    readonly words: Int32Array,
    leader: readonly Value[],
  ) {
    const table = (value: Value): LispArray | undefined => (value instanceof LispArray ? value : undefined);
    this.height = leader[SLOT.charHeight] as number;
    this.baseline = leader[SLOT.baseline] as number;
    this.charWidth = leader[SLOT.charWidth] as number;
    this.rasterHeight = leader[SLOT.rasterHeight] as number;
    this.rasterWidth = leader[SLOT.rasterWidth] as number;
    this.rastersPerWord = leader[SLOT.rastersPerWord] as number;
    this.wordsPerChar = leader[SLOT.wordsPerChar] as number;
    this.widths = table(leader[SLOT.charWidthTable]);
    this.kerns = table(leader[SLOT.leftKernTable]);
    this.indexes = table(leader[SLOT.indexingTable]);
    const extension = leader[SLOT.extension];
    this.extension = extension instanceof FontExtension ? extension : undefined;
    const color = leader[SLOT.color];
    this.color = typeof color === "number" ? color : -1;
    this.size = this.indexes ? this.indexes.length - 1 : Math.floor(words.length / this.wordsPerChar);
    this.isWide = this.indexes !== undefined;
    this.spaceWidth = this.advanceOf(32);
  }

  /** Whether the character comes from the array itself. */
  holds(code: number): boolean {
    return code < this.size && !isFunctionKey(code);
  }

  advanceOf(code: number): number {
    return numberIn(this.widths, code) ?? this.charWidth;
  }

  kernOf(code: number): number {
    return numberIn(this.kerns, code) ?? 0;
  }

  /** The first of a character's side-by-side parts. Its last is the one before the next code's first. */
  firstPartOf(code: number): number {
    return numberIn(this.indexes, code) ?? code;
  }

  /** How far any character moves the pen, one shown in a lozenge included. */
  widthOf(character: number): number {
    const code = character & CODE_MASK;
    if (this.holds(code)) return this.advanceOf(code);
    return this.extension?.glyph(code)?.advance ?? lozengeWidth(lozengeLabel(code));
  }
}

const REQUIRED_SLOTS = [SLOT.charHeight, SLOT.charWidth, SLOT.baseline];
const POSITIVE_SLOTS = [SLOT.rasterHeight, SLOT.rasterWidth, SLOT.rastersPerWord, SLOT.wordsPerChar];

const known = new WeakMap<LispArray, { font: Font; leader: Value[] }>();

function toFont(value: Value): Font | undefined {
  if (!(value instanceof LispArray) || !value.leader || value.type.bits === 0) return undefined;
  const { leader } = value;
  const old = known.get(value);
  if (old?.font.words === value.words && old.leader.every((slot, index) => slot === leader[index])) return old.font;
  if (!REQUIRED_SLOTS.every((slot) => typeof leader[slot] === "number")) return undefined;
  if (!POSITIVE_SLOTS.every((slot) => typeof leader[slot] === "number" && leader[slot] > 0)) return undefined;
  const font = new Font(value.words, leader);
  known.set(value, { font, leader: [...leader] });
  return font;
}

export const fontArg = argumentType("a font", toFont);

export function fontOf(value: Value): Font {
  const font = toFont(value);
  if (!font) throw new WrongType(value, "a font");
  return font;
}
