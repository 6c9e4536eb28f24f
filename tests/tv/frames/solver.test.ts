import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../../../src/tv/frames/solver.ts";

const oracle = {
  *measure() {
    return [15, 4];
  },
  *compute(name, constraint, room) {
    return room.remaining[1];
  },
};

/** The heights that parts stacked in one column get, when each group is a list of parts. */
function heights(groups, height) {
  const section = { vertical: true, groups, parts: groups.flat() };
  return solve(section, [0, 0, 100, height], oracle)
    .next()
    .value.map(({ edges }) => edges[3] - edges[1]);
}

const even = (limit) => ({ size: { kind: "even" }, limit });
const fraction = (amount, unit) => ({ size: { kind: "fraction", amount, unit } });
const fixed = (amount, unit) => ({ size: { kind: "fixed", amount, unit } });

test("a fraction is not a pixel short because of binary rounding", () => {
  expect(heights([[fraction(0.29)], [even()]], 100)).toEqual([29, 71]);
});

test("lines come with the pane's margins", () => {
  expect(heights([[fixed(3, {})], [fraction(0.5, {})]], 249)).toEqual([49, 94]);
});

test("what a limit denies one even part goes to the later ones", () => {
  expect(heights([[even({ maximum: 10 }), even(), even()]], 100)).toEqual([10, 45, 45]);
});

test("parts never overlap or leave the frame, and even parts fill it", () => {
  const part = fc.oneof(
    fc.integer({ min: -5, max: 500 }).map((n) => fixed(n)),
    fc.double({ min: 0, max: 1.5, noNaN: true }).map((x) => fraction(x)),
  );
  fc.assert(
    fc.property(fc.array(fc.array(part)), fc.integer({ min: 1, max: 5 }), fc.nat(2000), (groups, evens, height) => {
      const sizes = heights([...groups, Array.from({ length: evens }, () => even())], height);
      expect(Math.min(...sizes)).toBeGreaterThanOrEqual(0);
      expect(sizes.reduce((a, b) => a + b)).toBe(height);
      expect(Math.max(...sizes.slice(-evens)) - Math.min(...sizes.slice(-evens))).toBeLessThanOrEqual(1);
    }),
  );
});
