import fc from "fast-check";
import { expect, test } from "vitest";
import {
  heirsOf,
  killPane,
  placePanes,
  shareOfParent,
  splitPane,
  WHOLE_WORKSPACE,
} from "../../src/windowmaker/layout.ts";

const metrics = { width: 1000, height: 600, characters: { each: 8, margins: 4 }, lines: { each: 15, margins: 18 } };
const share = (amount) => ({ amount, unit: "share" });
const pixels = (amount) => ({ amount, unit: "pixels" });
const pane = (root, index) => placePanes(root, metrics)[index];
const split = (root, index, stacking, ...sizes) => splitPane(root, pane(root, index), stacking, sizes);
const widths = (root) => placePanes(root, metrics).map(({ box }) => box.width);

test("slices in one direction are measured against the same parent", () => {
  const halves = split(WHOLE_WORKSPACE, 0, "horizontal", share(1), share(1));
  expect(shareOfParent(pane(halves, 1), "horizontal")).toBe(0.5);
  expect(shareOfParent(pane(halves, 1), "vertical")).toBe(1);
  const thirds = split(halves, 1, "horizontal", share(10), share(40));
  expect(thirds.split.parts).toHaveLength(3);
  expect(widths(thirds)).toEqual([500, 100, 400]);
});

test("a fixed slice leaves the other panes where they are", () => {
  const halves = split(WHOLE_WORKSPACE, 0, "horizontal", share(1), share(1));
  expect(widths(split(halves, 1, "horizontal", { amount: 10, unit: "characters" }, share(1)))).toEqual([500, 84, 416]);
});

test("a killed pane's space goes to the chosen neighbour alone", () => {
  const three = split(WHOLE_WORKSPACE, 0, "horizontal", pixels(100), pixels(200), share(1));
  expect([0, 1, 2].map((i) => heirsOf(pane(three, i)))).toEqual([[1], [-1, 1], [-1]]);
  expect(widths(killPane(three, pane(three, 1), -1, metrics))).toEqual([300, 700]);
  expect(widths(killPane(three, pane(three, 1), 1, metrics))).toEqual([100, 900]);
  expect(widths(killPane(three, pane(three, 2), -1, metrics))).toEqual([100, 900]);
});

test("after any splits and kills, the panes tile the workspace", () => {
  const sizes = fc.constantFrom(
    [share(1), share(1)],
    [share(3), share(7)],
    [pixels(40), share(1)],
    [share(1), pixels(9)],
  );
  const edit = fc.record({
    at: fc.nat(),
    kill: fc.boolean(),
    stacking: fc.constantFrom("vertical", "horizontal"),
    sizes,
  });
  const tiles = fc.property(fc.array(edit, { maxLength: 25 }), (edits) => {
    let root = WHOLE_WORKSPACE;
    for (const { at, kill, stacking, sizes } of edits) {
      const panes = placePanes(root, metrics);
      const chosen = panes[at % panes.length];
      const heirs = heirsOf(chosen);
      const killing = kill && heirs.length > 0;
      root = killing
        ? killPane(root, chosen, heirs[at % heirs.length], metrics)
        : splitPane(root, chosen, stacking, sizes);
      expect(placePanes(root, metrics)).toHaveLength(panes.length + (killing ? -1 : 1));
    }
    const area = placePanes(root, metrics).reduce((total, { box }) => total + box.width * box.height, 0);
    expect(area).toBe(metrics.width * metrics.height);
  });
  fc.assert(tiles, { seed: 1985 });
});
