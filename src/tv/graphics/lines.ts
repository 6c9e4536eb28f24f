import { union, type Box, type Figure, type Point } from "./figure.ts";

/**
 * Visits the pixels of a line that are in the box, with how far along each is, from 0 to 1. A line has the same pixels
 * in both directions and however it is clipped, so that drawing it again with XOR erases it.
 */
function traceLine(from: Point, to: Point, box: Box, visit: (x: number, y: number, along: number) => void): void {
  const isSteep = Math.abs(to.y - from.y) > Math.abs(to.x - from.x);
  const [start, end, side, otherSide] = isSteep ? [from.y, to.y, from.x, to.x] : [from.x, to.x, from.y, to.y];
  const first = Math.max(Math.min(start, end), isSteep ? box.top : box.left);
  const last = Math.min(Math.max(start, end), (isSteep ? box.bottom : box.right) - 1);
  const run = end - start;
  for (let step = first; step <= last; step++) {
    const across = run === 0 ? side : side + Math.floor((2 * (step - start) * (otherSide - side) + run) / (2 * run));
    const along = run === 0 ? 1 : (step - start) / run;
    if (isSteep) visit(across, step, along);
    else visit(step, across, along);
  }
}

export const line =
  (from: Point, to: Point, includesEnd: boolean): Figure =>
  (box, sink) =>
    traceLine(from, to, box, (x, y, along) => {
      if (includesEnd || along < 1) sink(y, x, x + 1);
    });

/** Lines from each point to the next. The last point is left out. */
export const polyline = (points: readonly Point[]): Figure =>
  union(points.slice(1).map((to, i) => line(points[i], to, false)));

export interface Dashes {
  /** From the start of one dash to the start of the next. */
  readonly spacing: number;
  readonly length: number;
  /** The gap before the first dash. */
  readonly offset: number;
  /** Unless true, the pattern is stretched so that the line ends as it starts. */
  readonly isLiteral: boolean;
}

export const dashedLine =
  (from: Point, to: Point, { spacing, length, offset, isLiteral }: Dashes): Figure =>
  (box, sink) => {
    const distance = Math.hypot(to.x - from.x, to.y - from.y);
    const room = distance - 2 * offset;
    const count = Math.max(1, Math.round((room + spacing - length) / spacing));
    const stretch = isLiteral || room <= 0 ? 1 : room / ((count - 1) * spacing + length);
    const limit = isLiteral ? Infinity : room;
    const slack = 1e-9;
    traceLine(from, to, box, (x, y, along) => {
      const place = along * distance - offset + slack;
      const isDash =
        place >= 0 && place <= limit + 2 * slack && ((place / stretch) % spacing < length || place >= limit);
      if (isDash) sink(y, x, x + 1);
    });
  };
