import fc from "fast-check";
import { expect, test } from "vitest";
import { View } from "../../../src/zwei/redisplay/view.ts";
import { decode } from "../../../src/zwei/text/codes.ts";
import { Text } from "../../../src/zwei/text/text.ts";
import { codes, unitMetrics } from "../marked-text.ts";

const shape = { metrics: unitMetrics, width: 11, height: 5, rowCount: 5, rowHeight: 1 };

/** A screen with one cell for each character. */
class Grid {
  cells = Array.from({ length: shape.rowCount }, () => new Array(shape.width).fill(" "));
  inverted = Array.from({ length: shape.rowCount }, () => new Array(shape.width).fill(false));
  drawn = 0;

  erase(x, y, width) {
    this.cells[y].fill(" ", x, x + width);
    this.inverted[y].fill(false, x, x + width);
  }

  invert(x, y, width) {
    for (let i = x; i < x + width; i++) this.inverted[y][i] = !this.inverted[y][i];
  }

  move(from, to, count) {
    for (const rows of [this.cells, this.inverted]) {
      rows.splice(to, count, ...structuredClone(rows.slice(from, from + count)));
    }
  }

  drawCharacter(character, x, y) {
    this.cells[y][x] = decode([character]);
    this.drawn++;
  }

  get lines() {
    return this.cells.map((row) => row.join("").trimEnd());
  }
}

test("long lines continue, and tabs reach their stops", () => {
  const view = new View(new Text("abcdefghijklm\na\tb"), shape);
  const grid = new Grid();
  view.paint(grid);
  expect(grid.lines).toEqual(["abcdefghij!", "klm", "a       b", "", ""]);
  expect(view.locate(10)).toEqual({ x: 0, y: 1, width: 1 });
  expect([view.indexAt(5, 2), view.indexAt(9, 1), view.indexAt(0, 4)]).toEqual([15, 13, 17]);
});

test("typing draws only the character typed", () => {
  const text = new Text("one\ntwo\nthree");
  const view = new View(text, shape);
  const grid = new Grid();
  view.paint(grid);
  grid.drawn = 0;
  text.replace(7, 7, codes("s"));
  view.paint(grid);
  expect([grid.drawn, grid.lines[1]]).toEqual([1, "twos"]);
});

test("scrolling or opening a line moves the other rows rather than drawing them", () => {
  const text = new Text("one\ntwo\nthree\nfour\nfive\nsix");
  const view = new View(text, shape);
  const grid = new Grid();
  view.paint(grid);
  grid.drawn = 0;
  view.scroll(1);
  view.paint(grid);
  text.replace(8, 8, codes("\n"));
  view.paint(grid);
  expect([grid.drawn, grid.lines]).toEqual([3, ["two", "", "three", "four", "five"]]);
});

test("incremental redisplay always equals a full one, and placing makes a place visible", () => {
  const inserted = fc.string({ unit: fc.constantFrom(..."abc \t\n", "a long stretch of text"), maxLength: 25 });
  const step = fc.tuple(fc.nat(), fc.nat(8), inserted, fc.integer({ min: -3, max: 3 }), fc.nat(15));
  const property = fc.property(fc.array(step, { maxLength: 30 }), (steps) => {
    const text = new Text();
    const view = new View(text, shape);
    const grid = new Grid();
    for (const [at, removed, typed, scroll, marked] of steps) {
      const start = at % (text.length + 1);
      text.replace(start, Math.min(start + removed, text.length), codes(typed));
      if (scroll !== 0) view.scroll(scroll);
      const highlight = { start, end: Math.min(start + marked, text.length), style: "underline", toMargin: at % 2 > 0 };
      view.paint(grid, highlight);

      const fresh = new View(text, shape);
      const full = new Grid();
      fresh.show(text, view.top.index);
      fresh.paint(full, highlight);
      expect([grid.cells, grid.inverted]).toEqual([full.cells, full.inverted]);
      view.placeAt(start, 4);
      fresh.placeAt(start, 4);
      expect(view.top.index).toBe(fresh.top.index);
      expect(fresh.locate(start)).toBeDefined();
    }
  });
  fc.assert(property, { seed: 1984, numRuns: 300 });
});
