import { LispArray, vectorOf } from "../../lisp/data/array.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { values, type Value } from "../../lisp/data/value.ts";
import { convert, storeElement } from "../../lisp/library/arrays/types.ts";
import { isReal, toDouble } from "../../lisp/library/numbers/kinds.ts";
import { vector } from "../../lisp/library/sequences/access.ts";
import { arg, argumentType, type ArgumentType } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { drawCharacter } from "../fonts/draw-text.ts";
import { fontArg } from "../fonts/font.ts";
import { drawPoint, readPoint } from "../raster/fill.ts";
import { aluArg } from "../raster/primitives.ts";
import { insideArg, rasterArg } from "../sheets/sheet-raster.ts";
import { between, circle, disc } from "./circles.ts";
import { paint, type Figure, type Point } from "./figure.ts";
import { dashedLine, line, polyline } from "./lines.ts";
import { convexPolygon, regularPolygon, widePolyline } from "./polygons.ts";
import { spline, type EndCondition } from "./spline.ts";

/** Within this, the product of two coordinates is exact. */
const COORDINATE_LIMIT = 2 ** 24;
const MAX_POINTS = 100_000;

const numberWhere = (expected: string, test: (x: number) => boolean, adjust = (x: number) => x): ArgumentType<number> =>
  argumentType(expected, (value) => (isReal(value) && test(toDouble(value)) ? adjust(toDouble(value)) : undefined));

const inRange = (x: number): boolean => Math.abs(x) <= COORDINATE_LIMIT;
const real = numberWhere(`a number within ±${COORDINATE_LIMIT}`, inRange);
const pixels = numberWhere(real.expected, inRange, Math.round);
const positive = numberWhere("a positive number", (x) => x > 0 && inRange(x));
const sides = numberWhere(
  `a number of sides within ±${MAX_POINTS}`,
  (n) => Number.isInteger(n) && Math.abs(n) <= MAX_POINTS,
);
const { boolean } = arg;

const at = (x: number, y: number): Point => ({ x, y });

/** The points whose coordinates are in two arrays, as far as `end` or the first NIL. */
function pointsOf(xs: LispArray, ys: LispArray, type: ArgumentType<number>, end = xs.activeLength): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < Math.min(end, xs.length, ys.length) && xs.get(i) !== null && ys.get(i) !== null; i++) {
    points.push(at(convert(type, xs.get(i)), convert(type, ys.get(i))));
  }
  return points;
}

const triangle = (x1: number, y1: number, x2: number, y2: number, x3: number, y3: number): Figure =>
  convexPolygon([at(x1, y1), at(x2, y2), at(x3, y3)]);

const ends = [pixels, pixels, pixels, pixels] as const;
const round = [pixels, pixels, pixels] as const;

primitive(
  "sys:%draw-line",
  "x0 y0 x y alu draw-end-point-p sheet-or-array",
  [...ends, aluArg, boolean, rasterArg],
  "Draws a line, given from the outside corner of a prepared sheet, and clipped to its outside.",
  (x0, y0, x, y, alu, includesEnd, raster) => paint(raster, alu, line(at(x0, y0), at(x, y), includesEnd)),
);

primitive(
  "sys:%draw-triangle",
  "x1 y1 x2 y2 x3 y3 alu sheet-or-array",
  [...ends, pixels, pixels, aluArg, rasterArg],
  "Fills a triangle, given from the outside corner of a prepared sheet, and clipped to its outside.",
  (x1, y1, x2, y2, x3, y3, alu, raster) => paint(raster, alu, triangle(x1, y1, x2, y2, x3, y3)),
);

/** Defines `tv:%paint-NAME`, which takes a sheet and an ALU function before the figure's own arguments. */
function defineFigure<const Args extends unknown[]>(
  name: string,
  lambdaList: string,
  types: { [I in keyof Args]: ArgumentType<Args[I]> },
  make: (...args: Args) => Figure,
): void {
  const documentation = `Draws a ${name.replaceAll("-", " ")} on the inside of a prepared SHEET.`;
  const all = [insideArg, aluArg, ...(types as ArgumentType<unknown>[])] as const;
  primitive(`tv:%paint-${name}`, `sheet alu ${lambdaList}`, all, documentation, (raster, alu, ...args) =>
    paint(raster, alu, make(...(args as Args))),
  );
}

defineFigure("line", "x1 y1 x2 y2 draw-end-point", [...ends, boolean], (x1, y1, x2, y2, includesEnd) =>
  line(at(x1, y1), at(x2, y2), includesEnd),
);

defineFigure(
  "dashed-line",
  "x1 y1 x2 y2 spacing literally-p offset length",
  [...ends, positive, boolean, real, positive],
  (x1, y1, x2, y2, spacing, isLiteral, offset, length) =>
    dashedLine(at(x1, y1), at(x2, y2), { spacing, isLiteral, offset, length }),
);

defineFigure(
  "curve",
  "xs ys closed-p &optional end width",
  [vector, vector, boolean, arg.optional(arg.index), arg.optional(real)],
  (xs, ys, isClosed, end, width) => {
    const points = pointsOf(xs, ys, pixels, end);
    if (isClosed && points.length > 0) points.push(points[0]);
    return width === undefined ? polyline(points) : widePolyline(points, width, isClosed);
  },
);

defineFigure("triangle", "x1 y1 x2 y2 x3 y3", [...ends, pixels, pixels], triangle);
defineFigure("regular-polygon", "x1 y1 x2 y2 sides", [...ends, sides], (x1, y1, x2, y2, n) =>
  regularPolygon(at(x1, y1), at(x2, y2), n),
);

for (const [whole, part, shape] of [
  ["circle", "circular-arc", circle],
  ["disc", "sector", disc],
] as const) {
  defineFigure(whole, "x y radius", [...round], (x, y, radius) => shape(at(x, y), radius));
  defineFigure(part, "x y radius start end", [...round, real, real], (x, y, radius, start, end) =>
    between(shape(at(x, y), radius), at(x, y), start, end),
  );
}

primitive(
  "tv:%inside-point",
  "sheet x y",
  [insideArg, pixels, pixels],
  "A pixel of the inside of a prepared SHEET, or 0 beyond it.",
  readPoint,
);

primitive(
  "tv:%paint-point",
  "sheet alu x y value",
  [insideArg, aluArg, pixels, pixels, arg.integer],
  "Combines VALUE into a pixel of the inside of a prepared SHEET.",
  (raster, alu, x, y, value) => drawPoint(raster, x, y, alu, value),
);

primitive(
  "tv:%paint-char",
  "sheet alu font char x y",
  [insideArg, aluArg, fontArg, arg.character, pixels, pixels],
  "Draws a character on the inside of a prepared SHEET.",
  (raster, alu, font, char, x, y) => void drawCharacter(raster, font, char, x, y, alu),
);

const condition = arg.optional(
  argumentType("one of :RELAXED, :CLAMPED, :CYCLIC and :ANTICYCLIC", (value) =>
    (["relaxed", "clamped", "cyclic", "anticyclic"] as const).find((name) => sym(`:${name}`) === value),
  ),
);

function filled(array: LispArray | undefined, items: Value[]): LispArray {
  if (!array) return vectorOf(items);
  if (array.length < items.length) array.resize([items.length]);
  items.forEach((item, i) => storeElement(array, i, item));
  if (typeof array.leader?.[0] === "number") array.leader[0] = items.length;
  return array;
}

const slope = arg.optional(real);

primitive(
  "tv:spline",
  "px py z &optional cx cy c1 c2 p1-prime-x p1-prime-y pn-prime-x pn-prime-y",
  [
    vector,
    vector,
    arg.index,
    arg.optional(vector),
    arg.optional(vector),
    condition,
    condition,
    slope,
    slope,
    slope,
    slope,
  ],
  "Arrays of the x and y coordinates of a cubic spline through the points in PX and PY, and how many there are.\n" +
    "Z points are added between each two. C1 and C2 are the conditions at the ends.",
  (px, py, z, cx, cy, c1 = "relaxed", c2 = c1, x1 = 0, y1 = 0, xn = 0, yn = 0) => {
    const knots = pointsOf(px, py, real);
    if (knots.length * (z + 1) > MAX_POINTS) throw new LispError(`A spline can have at most ${MAX_POINTS} points.`);
    const start: EndCondition = c1 === "clamped" ? at(x1, y1) : c1;
    const points = spline(knots, z, start, c2 === "clamped" ? at(xn, yn) : c2);
    const along = (axis: "x" | "y"): number[] => points.map((point) => Math.round(point[axis]) + 0);
    return values(filled(cx, along("x")), filled(cy, along("y")), points.length);
  },
);
