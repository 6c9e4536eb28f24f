import type { Box, Figure, Point } from "./figure.ts";

/** How far a disc reaches to each side, `rise` rows from its centre; -1 beyond it. */
function reachOf(radius: number, rise: number): number {
  return rise > radius ? -1 : Math.floor(Math.sqrt(radius * radius + radius - rise * rise));
}

function forEachRow({ y }: Point, radius: number, box: Box, visit: (row: number, rise: number) => void): void {
  const last = Math.min(y + radius, box.bottom - 1);
  for (let row = Math.max(y - radius, box.top); row <= last; row++) visit(row, Math.abs(row - y));
}

export const disc =
  (centre: Point, radius: number): Figure =>
  (box, sink) =>
    forEachRow(centre, radius, box, (row, rise) => {
      const reach = reachOf(radius, rise);
      sink(row, centre.x - reach, centre.x + reach + 1);
    });

/** The pixels of the disc that have a neighbour outside it. */
export const circle =
  (centre: Point, radius: number): Figure =>
  (box, sink) =>
    forEachRow(centre, radius, box, (row, rise) => {
      const outer = reachOf(radius, rise);
      const inner = Math.min(outer, reachOf(radius, rise + 1) + 1);
      sink(row, centre.x - outer, centre.x - inner + 1);
      sink(row, centre.x + Math.max(inner, 1), centre.x + outer + 1);
    });

const TURN = 2 * Math.PI;
const withinTurn = (angle: number): number => angle - TURN * Math.floor(angle / TURN);

/** The part of a figure from the angle `start` counterclockwise up to `end`. Neighbouring parts share no pixel. */
export function between(figure: Figure, centre: Point, start: number, end: number): Figure {
  if (end - start >= TURN - 1e-9) return figure;
  const [from, to] = [withinTurn(start), withinTurn(end)];
  const contains = (x: number, y: number): boolean => {
    const angle = withinTurn(Math.atan2(centre.y - y, x - centre.x));
    return from <= to ? angle >= from && angle < to : angle >= from || angle < to;
  };
  return (box, sink) =>
    figure(box, (y, left, right) => {
      const stop = Math.min(right, box.right);
      for (let x = Math.max(left, box.left); x < stop; x++) {
        const first = x;
        while (x < stop && contains(x, y)) x++;
        if (x > first) sink(y, first, x);
      }
    });
}
