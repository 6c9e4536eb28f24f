import type { Point } from "./figure.ts";

/** What holds at one end of a spline. A point is the derivative that it is clamped to, per pixel of length. */
export type EndCondition = "relaxed" | "cyclic" | "anticyclic" | Point;

/** Each sweep at least halves the error, because the equations are diagonally dominant. */
const SWEEPS = 40;

/** The derivatives of one coordinate at each knot that make the second derivative continuous. */
function derivatives(
  knots: readonly Point[],
  spans: readonly number[],
  axis: "x" | "y",
  start: EndCondition,
  end: EndCondition,
): number[] {
  const last = spans.length;
  const slopes = spans.map((span, i) => (knots[i + 1][axis] - knots[i][axis]) / span);
  const result = knots.map(() => 0);
  const wrap = start === "cyclic" ? 1 : start === "anticyclic" ? -1 : 0;
  const joint = (before: number, after: number, sign: number): number =>
    (spans[after] * sign * (3 * slopes[before] - result[before]) +
      spans[before] * (3 * slopes[after] - result[after + 1])) /
    (2 * (spans[before] + spans[after]));
  const free = (condition: EndCondition, span: number, neighbour: number): number =>
    typeof condition === "string" ? (3 * slopes[span] - result[neighbour]) / 2 : condition[axis];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    result[0] = wrap ? joint(last - 1, 0, wrap) : free(start, 0, 1);
    for (let i = 1; i < last; i++) result[i] = joint(i - 1, i, 1);
    result[last] = wrap ? wrap * result[0] : free(end, last - 1, last - 1);
  }
  return result;
}

/** The knots, with `extra` points of a cubic spline between each and the next. */
export function spline(knots: readonly Point[], extra: number, start: EndCondition, end: EndCondition): Point[] {
  if (knots.length < 2) return [...knots];
  const spans = knots.slice(1).map(({ x, y }, i) => Math.max(1, Math.hypot(x - knots[i].x, y - knots[i].y)));
  const tangents = { x: derivatives(knots, spans, "x", start, end), y: derivatives(knots, spans, "y", start, end) };
  const hermite = (axis: "x" | "y", i: number, t: number): number =>
    knots[i][axis] +
    (knots[i + 1][axis] - knots[i][axis]) * t * t * (3 - 2 * t) +
    spans[i] * t * (1 - t) * (tangents[axis][i] * (1 - t) - tangents[axis][i + 1] * t);
  const fractions = Array.from({ length: extra + 1 }, (_, step) => (step + 1) / (extra + 1));
  return [knots[0]].concat(
    spans.flatMap((_, i) => fractions.map((t) => ({ x: hermite("x", i, t), y: hermite("y", i, t) }))),
  );
}
