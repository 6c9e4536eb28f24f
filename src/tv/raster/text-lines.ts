import { readPoint } from "./fill.ts";
import type { Raster } from "./raster.ts";
import type { Mark } from "./text-layer.ts";

/** A character that can be seen, and the row of its middle. */
export interface SeenMark extends Mark {
  readonly y: number;
}

/** A row of text. `marks` has an entry for each UTF-16 unit of `text`; the spaces have none. */
export interface TextLine {
  readonly y: number;
  readonly text: string;
  readonly marks: readonly (SeenMark | undefined)[];
}

export const leftOf = (mark: Mark): number => mark.middle - (mark.width >> 1);
export const topOf = (mark: SeenMark): number => mark.y - (mark.metrics.height >> 1);

/** A character whose box is all one colour has been wiped out, by whatever means. */
function hasContrast(raster: Raster, mark: SeenMark): boolean {
  const [left, top] = [leftOf(mark), topOf(mark)];
  const box = raster.clippedTo(left, top, left + mark.width, top + mark.metrics.height);
  const colour = readPoint(box, box.left, box.top);
  for (let y = box.top; y < box.bottom; y++) {
    for (let x = box.left; x < box.right; x++) if (readPoint(box, x, y) !== colour) return true;
  }
  return false;
}

/** The characters that show on a raster which starts at the corner of its storage. */
export function seenMarks(raster: Raster): SeenMark[] {
  return raster.text
    .within(0, 0, raster.right, raster.bottom)
    .flatMap(([y, marks]) => marks.map((mark) => ({ ...mark, y })))
    .filter((mark) => hasContrast(raster, mark));
}

/** Baselines this close together make one line. */
const BASELINE_TOLERANCE = 3;

const baselineOf = (mark: SeenMark): number => topOf(mark) + mark.metrics.baseline;

function lineOf(row: SeenMark[], left: number): TextLine {
  const marks: (SeenMark | undefined)[] = [];
  let [text, pen] = ["", left];
  for (const mark of row.sort((a, b) => a.middle - b.middle)) {
    const spaces = Math.max(0, Math.round((leftOf(mark) - pen) / Math.max(1, mark.metrics.spaceWidth)));
    text += " ".repeat(spaces) + mark.text;
    marks.push(...new Array<undefined>(spaces), ...new Array<SeenMark>(mark.text.length).fill(mark));
    pen = leftOf(mark) + mark.width;
  }
  return { y: row[0].y, text, marks };
}

/** Marks as lines from the top down. Gaps, and the distance from `left`, become spaces. */
export function linesOf(marks: readonly SeenMark[], left: number): TextLine[] {
  const rows: SeenMark[][] = [];
  for (const mark of marks.toSorted((a, b) => baselineOf(a) - baselineOf(b))) {
    const row = rows.at(-1);
    if (row && baselineOf(mark) - baselineOf(row[0]) <= BASELINE_TOLERANCE) row.push(mark);
    else rows.push([mark]);
  }
  return rows.map((row) => lineOf(row, left));
}
