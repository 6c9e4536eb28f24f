import type { Metrics } from "../layout/metrics.ts";
import { NEWLINE } from "../text/codes.ts";
import type { Text } from "../text/text.ts";

/** A line of the screen. */
export interface Row {
  readonly start: number;
  /** Before the line end, if the row has one. */
  readonly end: number;
  /** Whether its line goes on in the next row. */
  readonly continues: boolean;
  /** Where the next row starts; the last row has none. */
  readonly next: number | undefined;
}

export const holds = (row: Row, index: number): boolean =>
  index >= row.start && (row.continues ? index < row.end : index <= row.end);

const MANY_ROWS = 4;

/** Breaks the lines of a text into rows of a width. */
export class RowLayout {
  /** The starts of the first rows of the last long line that was laid out, as of `version`. */
  private longLine: number[] = [];
  private version = -1;

  constructor(
    readonly text: Text,
    readonly metrics: Metrics,
    readonly width: number,
  ) {}

  rowAt(start: number): Row {
    const { text, metrics, width } = this;
    const { length } = text;
    let x = 0;
    for (let end = start; end < length; end++) {
      const character = text.at(end);
      if (character === NEWLINE) return { start, end, continues: false, next: end + 1 };
      x = metrics.advance(character, x);
      if (x > width && end > start) return { start, end, continues: true, next: end };
    }
    return { start, end: length, continues: false, next: undefined };
  }

  /** At most `count` rows, from the one that starts at `start`. */
  rowsFrom(start: number, count: number): Row[] {
    const rows: Row[] = [];
    for (let next: number | undefined = start; next !== undefined && rows.length < count; next = rows.at(-1)?.next) {
      rows.push(this.rowAt(next));
    }
    return rows;
  }

  /** The start of the row `count` rows below the one that holds `index`, or of the nearest that there is. */
  rowStart(index: number, count = 0): number {
    let starts = this.startsUpTo(index);
    if (count > 0) return (this.rowsFrom(starts[starts.length - 1], count + 1).at(-1) as Row).start;
    while (-count >= starts.length && starts[0] > 0) {
      count += starts.length;
      starts = this.startsUpTo(starts[0] - 1);
    }
    return starts[Math.max(starts.length - 1 + count, 0)];
  }

  /** The starts of the rows of one line, as far as the row that holds `index`. */
  private startsUpTo(index: number): number[] {
    const starts = this.knownStarts(this.text.lineStart(index), index);
    for (let row = this.rowAt(starts[starts.length - 1]); !holds(row, index); row = this.rowAt(row.end)) {
      starts.push(row.end);
    }
    const isNew = this.longLine[0] !== starts[0] || starts.length > this.longLine.length;
    if (starts.length > MANY_ROWS && isNew) this.longLine = starts;
    return starts;
  }

  private knownStarts(line: number, index: number): number[] {
    const changed = this.text.firstChangeSince(this.version);
    this.version = this.text.version;
    // A row starts where it does because of the text up to and including its first character.
    this.longLine.length = this.longLine.findLastIndex((start) => start < changed) + 1;
    if (this.longLine[0] !== line) return [line];
    return this.longLine.slice(0, this.longLine.findLastIndex((start) => start <= index) + 1);
  }
}
