import { codeToUnicode, FUNCTION_KEY_NAMES } from "../../lisp/data/characters.ts";
import { drawPoint, spanFiller } from "../raster/fill.ts";
import type { Raster } from "../raster/raster.ts";

// A lozenge is a few small letters in a box with pointed ends. It stands for a character that has no picture.

export const LOZENGE_LETTER_WIDTH = 5;
/** From the lozenge's left to its first letter. */
export const LOZENGE_INDENT = 6;
export const LOZENGE_HEIGHT = 11;

/** A function key's name, or else the character's number in Unicode. */
export function lozengeLabel(code: number): string {
  return (FUNCTION_KEY_NAMES[code - 128] ?? codeToUnicode(code).toString(16).padStart(2, "0")).toUpperCase();
}

export const lozengeWidth = (label: string): number => label.length * LOZENGE_LETTER_WIDTH + 2 * LOZENGE_INDENT - 1;

/** Touches each pixel once, so that it can be drawn with XOR. */
export function drawLozengeOutline(raster: Raster, x: number, top: number, width: number, alu: number): void {
  const half = LOZENGE_HEIGHT >> 1;
  for (let row = 0; row < LOZENGE_HEIGHT; row++) {
    const inset = 1 + Math.max(0, Math.abs(row - half) - 1);
    if (row === 0 || row === LOZENGE_HEIGHT - 1) spanFiller(raster, alu)(top + row, x + inset, x + width - inset);
    else {
      drawPoint(raster, x + inset, top + row, alu);
      drawPoint(raster, x + width - 1 - inset, top + row, alu);
    }
  }
}
