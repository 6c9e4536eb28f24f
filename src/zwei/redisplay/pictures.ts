import { type Codes, NO_CODES } from "../text/codes.ts";

/** What a row of the screen shows. Its highlight is a band of inverted pixels. */
export interface Picture {
  readonly codes: Codes;
  readonly continues: boolean;
  readonly band: readonly [left: number, right: number, height: number];
}

export const BLANK: Picture = { codes: NO_CODES, continues: false, band: [0, 0, 0] };

export function isSamePicture(a: Picture, b: Picture): boolean {
  if (a.codes.length !== b.codes.length || a.continues !== b.continues) return false;
  for (let i = 0; i < a.codes.length; i++) if (a.codes[i] !== b.codes[i]) return false;
  return a.band.every((value, i) => value === b.band[i]);
}

/** The rows on the screen that are wanted at another height, and whose moving saves the most drawing. */
export function movedBlock(
  shown: readonly (Picture | undefined)[],
  wanted: readonly Picture[],
): { from: number; to: number; count: number } | undefined {
  const shows = (row: number, picture: Picture): boolean =>
    shown[row] !== undefined && isSamePicture(shown[row], picture);
  const costs = wanted.map((picture, row) => (shows(row, picture) ? 0 : picture.codes.length));
  if (costs.filter((cost) => cost > 0).length < 2) return undefined;
  let best: { from: number; to: number; count: number } | undefined;
  let bestSaving = 0;
  for (let shift = 1 - wanted.length; shift < wanted.length; shift++) {
    const end = Math.min(wanted.length, shown.length - shift);
    for (let row = Math.max(-shift, 0), count = 0, saving = 0; row < end; row++) {
      const fits = shows(row + shift, wanted[row]);
      count = fits ? count + 1 : 0;
      saving = fits ? saving + costs[row] : 0;
      if (saving <= bestSaving) continue;
      bestSaving = saving;
      best = { from: row + shift + 1 - count, to: row + 1 - count, count };
    }
  }
  return best;
}
