import { union, type Figure, type Point } from "./figure.ts";

// A pixel belongs to a filled figure if its middle does. One on the boundary goes to the figure on its right or
// below, so figures that share an edge fit together with no gap and no overlap.

const firstPixelFrom = (edge: number): number => Math.ceil(edge - 0.5);

export const convexPolygon =
  (corners: readonly Point[]): Figure =>
  (box, sink) => {
    const rows = new Map<number, [number, number]>();
    corners.forEach((corner, i) => {
      const next = corners[(i + 1) % corners.length];
      const [upper, lower] = corner.y < next.y ? [corner, next] : [next, corner];
      const bottom = Math.min(box.bottom, firstPixelFrom(lower.y));
      for (let y = Math.max(box.top, firstPixelFrom(upper.y)); y < bottom; y++) {
        const x = firstPixelFrom(upper.x + ((y + 0.5 - upper.y) * (lower.x - upper.x)) / (lower.y - upper.y));
        const [left, right] = rows.get(y) ?? [x, x];
        rows.set(y, [Math.min(left, x), Math.max(right, x)]);
      }
    });
    for (const [y, [left, right]] of rows) sink(y, left, right);
  };

/** One side goes from `from` to `to`. The inside is on its right hand, or on its left if `sides` is negative. */
export function regularPolygon(from: Point, to: Point, sides: number): Figure {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const corners = [from];
  for (let i = 0; i < Math.abs(sides) - 1; i++) {
    const [cos, sin] = [Math.cos((2 * Math.PI * i) / sides), Math.sin((2 * Math.PI * i) / sides)];
    corners.push({ x: corners[i].x + dx * cos - dy * sin, y: corners[i].y + dx * sin + dy * cos });
  }
  return convexPolygon(corners.map(({ x, y }) => ({ x: Math.round(x), y: Math.round(y) })));
}

function band(from: Point, to: Point, width: number): Figure {
  const scale = width / 2 / (Math.hypot(to.x - from.x, to.y - from.y) || Infinity);
  const [dx, dy] = [(from.y - to.y) * scale, (to.x - from.x) * scale];
  const beside = ({ x, y }: Point, side: number): Point => ({ x: x + dx * side, y: y + dy * side });
  return convexPolygon([beside(from, 1), beside(to, 1), beside(to, -1), beside(from, -1)]);
}

const roundJoint =
  ({ x, y }: Point, radius: number): Figure =>
  (box, sink) => {
    const bottom = Math.min(box.bottom, firstPixelFrom(y + radius));
    for (let row = Math.max(box.top, firstPixelFrom(y - radius)); row < bottom; row++) {
      const reach = Math.sqrt(Math.max(0, radius ** 2 - (row + 0.5 - y) ** 2));
      sink(row, firstPixelFrom(x - reach), firstPixelFrom(x + reach));
    }
  };

/** A stroke through the points, with square ends and round corners. */
export function widePolyline(points: readonly Point[], width: number, isClosed: boolean): Figure {
  const middles = points.map(({ x, y }) => ({ x: x + 0.5, y: y + 0.5 }));
  const joints = middles.slice(1, isClosed ? undefined : -1).map((point) => roundJoint(point, width / 2));
  return union(
    middles
      .slice(1)
      .map((to, i) => band(middles[i], to, width))
      .concat(joints),
  );
}
