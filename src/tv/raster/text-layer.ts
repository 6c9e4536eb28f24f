/** What the text layer needs to know of a font. */
export interface TextMetrics {
  readonly height: number;
  readonly baseline: number;
  readonly spaceWidth: number;
}

/** A character that was drawn. It belongs wherever the middle of its box is: it moves and vanishes with that pixel. */
export interface Mark {
  readonly middle: number;
  readonly width: number;
  readonly text: string;
  readonly metrics: TextMetrics;
  /** The ALU function it was drawn with. */
  readonly alu: number;
}

const RECENT_MARKS = 1 << 14;
const recentMarks = new Array<Mark | undefined>(RECENT_MARKS);

/** Equal marks are mostly shared. New ones for each screenful would outlive a collection, and so make it slow. */
export function markOf(middle: number, width: number, text: string, metrics: TextMetrics, alu: number): Mark {
  const slot = (middle + 1031 * text.charCodeAt(0)) & (RECENT_MARKS - 1);
  const old = recentMarks[slot];
  const fits = old?.middle === middle && old.text === text && old.width === width && old.metrics === metrics;
  return fits && old.alu === alu ? old : (recentMarks[slot] = { middle, width, text, metrics, alu });
}

/** The index of the first mark whose middle is at `x` or beyond. Text is mostly added at the end of its row. */
function indexOf(row: readonly Mark[], x: number): number {
  let index = row.length;
  while (index > 0 && row[index - 1].middle >= x) index--;
  return index;
}

/** Which characters are where in one block of pixel storage. */
export class TextLayer {
  /** The marks whose middles lie on each row of pixels, from left to right. */
  readonly rows: (Mark[] | undefined)[] = [];

  /** Records a character. Drawn over itself in a way that undoes it, it goes; otherwise it replaces what was there. */
  add(y: number, mark: Mark, toggles: boolean): void {
    while (this.rows.length <= y) this.rows.push(undefined);
    const row = (this.rows[y] ??= []);
    const left = mark.middle - (mark.width >> 1);
    const start = indexOf(row, left);
    if (start === row.length) return void row.push(mark);
    const end = indexOf(row, left + mark.width);
    for (let i = start; i < end; i++) {
      const old = row[i];
      const isUndone = old.middle === mark.middle && old.text === mark.text && (toggles || old.alu !== mark.alu);
      if (isUndone) return void row.splice(i, 1);
    }
    if (toggles) row.splice(indexOf(row, mark.middle), 0, mark);
    else row.splice(start, end - start, mark);
  }

  erase(x: number, y: number, width: number, height: number): void {
    const bottom = Math.min(y + height, this.rows.length);
    for (let top = y; top < bottom; top++) {
      const row = this.rows[top];
      if (!row?.length) continue;
      const start = indexOf(row, x);
      row.splice(start, indexOf(row, x + width) - start);
    }
  }

  /** The marks within a rectangle, as each row's y and its marks. */
  within(x: number, y: number, width: number, height: number): [number, Mark[]][] {
    const found: [number, Mark[]][] = [];
    const bottom = Math.min(y + height, this.rows.length);
    for (let top = y; top < bottom; top++) {
      const row = this.rows[top];
      if (row?.length) found.push([top, row.slice(indexOf(row, x), indexOf(row, x + width))]);
    }
    return found;
  }

  /** Adds what `within` found, moved by an offset. */
  paste(rows: readonly [number, Mark[]][], dx: number, dy: number, toggles: boolean): void {
    for (const [y, marks] of rows) {
      for (const mark of marks) this.add(y + dy, dx === 0 ? mark : { ...mark, middle: mark.middle + dx }, toggles);
    }
  }
}

const layers = new WeakMap<Int32Array, TextLayer>();

export function textLayerOf(storage: Int32Array): TextLayer {
  let layer = layers.get(storage);
  if (!layer) layers.set(storage, (layer = new TextLayer()));
  return layer;
}
