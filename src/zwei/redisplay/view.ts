import type { LispObject } from "../../lisp/data/value.ts";
import type { Metrics } from "../layout/metrics.ts";
import { codeOf, OVERSTRIKE, TAB } from "../text/codes.ts";
import type { Mark, Text } from "../text/text.ts";
import { BLANK, isSamePicture, movedBlock, type Picture } from "./pictures.ts";
import { holds, RowLayout, type Row } from "./rows.ts";

/** What a view draws on. Coordinates are those of the window's inside. */
export interface Surface {
  erase(x: number, y: number, width: number, height: number): void;
  invert(x: number, y: number, width: number, height: number): void;
  /** Copies a band of the window's whole width. */
  move(fromY: number, toY: number, height: number): void;
  drawCharacter(character: number, x: number, y: number): void;
}

export interface Shape {
  readonly metrics: Metrics;
  readonly width: number;
  readonly height: number;
  readonly rowCount: number;
  readonly rowHeight: number;
}

export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly style: "underline" | "reverse-video";
  /** Whether the space after the end of a line is highlighted too. */
  readonly toMargin: boolean;
}

const CONTINUATION = 33;
const TRUNCATION = 36;

/** Shows a text from some row on, and remembers what it drew so that it draws only what changes. */
export class View implements LispObject {
  top: Mark;
  private layout: RowLayout;
  /** Whether each line has one row, which shows what there is of it from `left` pixels on. */
  private truncates = false;
  private left = 0;
  /** The version of the text in which `top` was last known to start a row. */
  private alignedVersion = -1;
  /** `undefined` for a row whose pixels are unknown. */
  private shown: (Picture | undefined)[] = [];

  constructor(
    text: Text,
    private shape: Shape,
  ) {
    this.top = text.track(0);
    this.layout = layoutOf(text, shape);
  }

  get rowCount(): number {
    return this.shape.rowCount;
  }

  get metrics(): Metrics {
    return this.shape.metrics;
  }

  show(text: Text, top: number): void {
    this.top.text.marks.delete(this.top);
    this.top = text.track(top);
    this.layout = this.truncates ? new RowLayout(text, this.metrics, Infinity) : layoutOf(text, this.shape);
    this.alignedVersion = -1;
  }

  reshape(shape: Shape): void {
    const keys = ["metrics", "width", "height", "rowHeight"] as const;
    if (keys.every((key) => shape[key] === this.shape[key])) return;
    this.shape = shape;
    this.show(this.top.text, this.top.index);
    this.invalidate();
  }

  truncate(truncates: boolean): void {
    if (truncates === this.truncates) return;
    this.truncates = truncates;
    this.show(this.top.text, this.top.index);
    this.invalidate();
  }

  /** Scrolls truncated lines sideways, if `index` is beyond an edge, to bring it near the middle. */
  follow(index: number): void {
    if (!this.truncates) return;
    const { text, metrics } = this.layout;
    const line = this.layout.rowAt(text.lineStart(index));
    const x = metrics.columnOf(text, index);
    if (x >= this.left && holds(this.clip(line), index)) return;
    // Going by whole tab stops keeps the tabs of each row where they belong.
    const step = Math.max(metrics.tabWidth, metrics.spaceWidth);
    for (this.left of [0, Math.max(Math.floor((x - this.shape.width / 2) / step), 0) * step, x]) {
      if (holds(this.clip(line), index)) return;
    }
  }

  /** Says that something else has drawn on the window. */
  invalidate(): void {
    this.shown = [];
  }

  rows(): Row[] {
    const { text, index } = this.top;
    // Aligning lays out the line from its start, which in a very long line is worth avoiding.
    this.setTop(text.isUnchangedThrough(index, this.alignedVersion) ? index : this.layout.rowStart(index));
    const rows = this.layout.rowsFrom(this.top.index, this.rowCount);
    return this.truncates ? rows.map((row) => this.clip(row)) : rows;
  }

  /** Scrolls so that `index` is in that row of the window, or as near as the start of the text allows. */
  placeAt(index: number, row: number): void {
    this.setTop(this.layout.rowStart(index, -row));
  }

  scroll(count: number): void {
    this.setTop(this.layout.rowStart(this.top.index, count));
  }

  /** Where the character at `index` is drawn, if it is in the window. */
  locate(index: number): { x: number; y: number; width: number } | undefined {
    const rows = this.rows();
    const number = rows.findIndex((row) => holds(row, index));
    if (number < 0) return undefined;
    const { text, metrics } = this.layout;
    const x = metrics.advanceOver(text, rows[number].start, index);
    const width = index < rows[number].end ? Math.abs(metrics.advance(text.at(index), x) - x) : metrics.spaceWidth;
    return { x, y: number * this.shape.rowHeight, width };
  }

  /** The place of the character at a point of the window, or the nearest place. */
  indexAt(x: number, y: number): number {
    const rows = this.rows();
    const number = Math.max(Math.floor(y / this.shape.rowHeight), 0);
    const row = rows[Math.min(number, rows.length - 1)];
    if (number >= rows.length && row.next === undefined) return row.end;
    return this.metrics.indexAt(this.top.text, row.start, row.continues ? row.end - 1 : row.end, x);
  }

  paint(surface: Surface, highlight?: Highlight): void {
    const rows = this.rows();
    const { width, height, rowHeight } = this.shape;
    const bottom = this.rowCount * rowHeight;
    if (this.shown.length === 0 && bottom < height) surface.erase(0, bottom, width, height - bottom);
    const pictures = Array.from({ length: this.rowCount }, (_, number) =>
      number < rows.length ? this.pictureOf(rows[number], highlight) : BLANK,
    );
    const block = movedBlock(this.shown, pictures);
    if (block) {
      surface.move(block.from * rowHeight, block.to * rowHeight, block.count * rowHeight);
      this.shown.copyWithin(block.to, block.from, block.from + block.count);
    }
    pictures.forEach((picture, number) => {
      this.paintRow(surface, number * rowHeight, this.shown[number], picture);
      this.shown[number] = picture;
    });
  }

  private clip(line: Row): Row {
    const { text } = this.top;
    const start = this.metrics.indexAt(text, line.start, line.end, this.left);
    return { ...layoutOf(text, this.shape).rowAt(start), next: line.next };
  }

  private setTop(index: number): void {
    this.top.index = index;
    this.alignedVersion = this.top.text.version;
  }

  private pictureOf(row: Row, highlight: Highlight | undefined): Picture {
    const { text, metrics } = this.layout;
    const plain = { codes: text.slice(row.start, row.end), continues: row.continues, band: BLANK.band };
    if (!highlight || highlight.end <= row.start || highlight.start > row.end) return plain;
    const xOf = (index: number): number => metrics.advanceOver(text, row.start, Math.min(index, row.end));
    const right = highlight.toMargin && highlight.end > row.end ? this.shape.width : xOf(highlight.end);
    const height = highlight.style === "underline" ? 1 : this.shape.rowHeight;
    return { ...plain, band: [xOf(highlight.start), right, height] };
  }

  private paintRow(surface: Surface, y: number, old: Picture | undefined, picture: Picture): void {
    const { metrics, width, rowHeight } = this.shape;
    const { codes, band } = picture;
    let index = 0;
    let x = 0;
    if (old && isSamePicture(old, picture)) return;
    const { overprints } = metrics;
    if (!overprints && old?.band.every((value, i) => value === band[i])) {
      while (index < codes.length && codes[index] === old.codes[index]) x = metrics.advance(codes[index++], x);
    }
    const left = Math.max(x, band[0]);
    surface.erase(x, y, width - x, rowHeight);
    for (; index < codes.length; x = metrics.advance(codes[index++], x)) {
      const code = codeOf(codes[index]);
      const onlyMoves = code === TAB ? metrics.tabWidth > 0 : overprints && code === OVERSTRIKE;
      if (!onlyMoves) surface.drawCharacter(codes[index], x, y);
    }
    if (picture.continues) {
      surface.drawCharacter(this.truncates ? TRUNCATION : CONTINUATION, layoutOf(this.top.text, this.shape).width, y);
    }
    if (band[1] > left) surface.invert(left, y + rowHeight - band[2], band[1] - left, band[2]);
  }

  get typeName(): string {
    return "zwei:view";
  }
}

/** The last column is kept for the continuation mark, and for the cursor at the end of a full row. */
function layoutOf(text: Text, { metrics, width }: Shape): RowLayout {
  return new RowLayout(text, metrics, width - Math.max(metrics.spaceWidth, metrics.advance(CONTINUATION, 0)));
}
