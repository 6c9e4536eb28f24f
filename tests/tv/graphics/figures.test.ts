import fc from "fast-check";
import { expect, test } from "vitest";
import { between, circle, disc } from "../../../src/tv/graphics/circles.ts";
import { dashedLine, line, polyline } from "../../../src/tv/graphics/lines.ts";
import { convexPolygon, regularPolygon, widePolyline } from "../../../src/tv/graphics/polygons.ts";
import { spline } from "../../../src/tv/graphics/spline.ts";

const EVERYWHERE = { left: -200, top: -200, right: 200, bottom: 200 };
const at = (x, y) => ({ x, y });

/** Each touch of a pixel within the box, as "x,y". */
function touches(figure, box = EVERYWHERE) {
  const pixels = [];
  figure(box, (y, left, right) => {
    if (y < box.top || y >= box.bottom) return;
    for (let x = Math.max(left, box.left); x < Math.min(right, box.right); x++) pixels.push(`${x},${y}`);
  });
  return pixels.sort();
}

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1984, numRuns: 200 });
const point = fc.record({ x: fc.integer({ min: -20, max: 20 }), y: fc.integer({ min: -20, max: 20 }) });
const points = fc.array(point, { minLength: 3, maxLength: 6 });
const radius = fc.nat(20);
const angle = fc.double({ min: -7, max: 7, noNaN: true });

const figure = fc
  .tuple(points, radius, angle, angle)
  .chain(([all, size, start, end]) =>
    fc.constantFrom(
      line(all[0], all[1], true),
      polyline(all),
      widePolyline(all, size, true),
      convexPolygon(all.slice(0, 3)),
      regularPolygon(all[0], all[1], all.length),
      circle(all[0], size),
      between(disc(all[0], size), all[0], start, end),
    ),
  );

test("a figure touches each pixel once", () => {
  check(figure, (each) => void expect(new Set(touches(each)).size).toBe(touches(each).length));
});

test("clipping does not move the pixels that remain", () => {
  check(figure, (each) => {
    const inside = touches(each).filter((pixel) => /^\d,\d$/.test(pixel));
    expect(touches(each, { left: 0, top: 0, right: 10, bottom: 10 })).toEqual(inside);
  });
});

test("a line is the same in both directions, and has both its ends", () => {
  check(point, point, (a, b) => {
    const pixels = touches(line(a, b, true));
    expect(touches(line(b, a, true))).toEqual(pixels);
    expect(pixels).toHaveLength(Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) + 1);
    expect(pixels).toEqual(expect.arrayContaining([`${a.x},${a.y}`, `${b.x},${b.y}`]));
  });
});

test("triangles that share a side make up their parallelogram", () => {
  check(point, point, point, (a, b, c) => {
    const d = at(a.x + c.x - b.x, a.y + c.y - b.y);
    const halves = [...touches(convexPolygon([a, b, c])), ...touches(convexPolygon([c, d, a]))];
    expect(halves.sort()).toEqual(touches(convexPolygon([a, b, c, d])));
  });
});

test("sectors make up their disc, and arcs their circle", () => {
  check(
    point,
    radius,
    fc.constantFrom(disc, circle),
    fc.double({ min: 0.1, max: 3, noNaN: true }),
    (centre, size, shape, cut) => {
      const whole = shape(centre, size);
      const parts = [
        [cut, 4],
        [4, 5],
        [5, cut],
      ].flatMap(([start, end]) => touches(between(whole, centre, start, end)));
      expect(parts.sort()).toEqual(touches(whole));
    },
  );
});

test("a regular polygon lies on the right hand of its side", () => {
  expect(touches(regularPolygon(at(0, 0), at(2, 0), 4))).toEqual(["0,0", "0,1", "1,0", "1,1"]);
  expect(touches(regularPolygon(at(0, 0), at(2, 0), -4))).toEqual(["0,-1", "0,-2", "1,-1", "1,-2"]);
});

test.each([
  [{ spacing: 6, length: 3, offset: 0, isLiteral: true }, "###...###...###..."],
  [{ spacing: 6, length: 3, offset: 2, isLiteral: true }, "..###...###...###."],
  [{ spacing: 6, length: 3, offset: 0, isLiteral: false }, "####...####...####"],
  [{ spacing: 6, length: 3, offset: 1, isLiteral: false }, ".###...###...####."],
])("dashes %o", (dashes, picture) => {
  const pixels = touches(dashedLine(at(0, 0), at(17, 0), dashes));
  expect([...picture].map((_, x) => (pixels.includes(`${x},0`) ? "#" : ".")).join("")).toBe(picture);
});

test("a huge figure costs only its visible part", () => {
  const box = { left: 0, top: 0, right: 10, bottom: 10 };
  expect(touches(between(disc(at(-5, 20), 2 ** 24), at(-5, 20), 0, 3), box)).toHaveLength(100);
  expect(touches(line(at(-(2 ** 24), -(2 ** 24)), at(2 ** 24, 2 ** 24), true), box)).toHaveLength(10);
});

test("a spline passes through its knots and obeys its end conditions", () => {
  const knots = [at(0, 0), at(100, 0), at(100, 100), at(0, 100), at(0, 0)];
  const heading = (a, b) => Math.atan2(b.y - a.y, b.x - a.x);
  const cyclic = spline(knots, 999, "cyclic", "cyclic");
  expect(cyclic.filter((_, i) => i % 1000 === 0)).toEqual(knots);
  expect(heading(cyclic[0], cyclic[1])).toBeCloseTo(-Math.PI / 4, 2);
  expect(heading(cyclic.at(-2), cyclic.at(-1))).toBeCloseTo(-Math.PI / 4, 2);
  const clamped = spline(knots, 999, at(0, 1), "relaxed");
  expect(heading(clamped[0], clamped[1])).toBeCloseTo(Math.PI / 2, 1);
});
