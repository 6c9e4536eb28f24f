import { spanFiller } from "../raster/fill.ts";
import type { Raster } from "../raster/raster.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The part of the plane that is wanted. Right and bottom are exclusive. */
export type Box = Pick<Raster, "left" | "top" | "right" | "bottom">;

/** Receives a run of pixels in row `y`, from `left` up to but not including `right`. */
export type SpanSink = (y: number, left: number, right: number) => void;

/** A figure gives out its spans. It may leave out those that are not in the box, and does where that saves time. */
export type Figure = (box: Box, sink: SpanSink) => void;

export function paint(raster: Raster, alu: number, figure: Figure): void {
  figure(raster, spanFiller(raster, alu));
}

/** The pixels of any of the parts, each given once, so that overlaps do not cancel under XOR. */
export const union =
  (parts: readonly Figure[]): Figure =>
  (box, sink) => {
    const rows = new Map<number, [number, number][]>();
    const collect: SpanSink = (y, left, right) => {
      const row = rows.get(y);
      if (row) row.push([left, right]);
      else rows.set(y, [[left, right]]);
    };
    for (const part of parts) part(box, collect);
    for (const [y, spans] of rows) {
      let covered = -Infinity;
      for (const [left, right] of spans.sort((a, b) => a[0] - b[0])) {
        if (right > covered) sink(y, Math.max(left, covered), right);
        covered = Math.max(covered, right);
      }
    }
  };
