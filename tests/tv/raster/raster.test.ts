import fc from "fast-check";
import { expect, test } from "vitest";
import { ART_1B, ART_4B, LispArray } from "../../../src/lisp/data/array.ts";
import { bitblt } from "../../../src/tv/raster/bitblt.ts";
import { fillRectangle, readPoint } from "../../../src/tv/raster/fill.ts";
import { FrameBuffer } from "../../../src/tv/raster/frame-buffer.ts";
import { ALU_IOR, ALU_SETA, rasterOf } from "../../../src/tv/raster/raster.ts";

function noise(type, width, height, seed) {
  const array = new LispArray(type, [height, width]);
  array.words.forEach((_, i) => (array.words[i] = seed = (Math.imul(seed, 1103515245) + 12345) ^ (seed >>> 15)));
  return rasterOf(array);
}

const grid = (raster) =>
  Array.from({ length: raster.bottom }, (_, y) =>
    Array.from({ length: raster.right }, (_, x) => readPoint(raster, x, y)),
  );

function boole(alu, source, destination, depth) {
  let result = 0;
  for (let bit = 0; bit < depth; bit++) {
    result |= ((alu >> (3 - ((source >> bit) & 1) - 2 * ((destination >> bit) & 1))) & 1) << bit;
  }
  return result;
}

const range = (min, max) => fc.integer({ min, max });
const drawing = fc.record({
  type: fc.constantFrom(ART_1B, ART_4B),
  alu: range(0, 15),
  x: range(-20, 130),
  y: range(-3, 8),
  width: range(0, 170),
  height: range(0, 9),
  seed: fc.integer(),
});
const covers = ({ x, y, width, height }, px, py) => px >= x && px < x + width && py >= y && py < y + height;

test("a rectangle changes just its own pixels, under every ALU function", () => {
  fc.assert(
    fc.property(drawing, (d) => {
      const raster = noise(d.type, 160, 8, d.seed);
      const expected = grid(raster).map((row, y) =>
        row.map((old, x) => (covers(d, x, y) ? boole(d.alu, -1, old, d.type.bits) : old)),
      );
      fillRectangle(raster, d.x, d.y, d.width, d.height, d.alu);
      expect(grid(raster)).toEqual(expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("bitblt agrees with a pixel-by-pixel copy that wraps around its source", () => {
  fc.assert(
    fc.property(drawing, fc.constantFrom(8, 32, 160, 200), range(0, 99), range(0, 9), (d, span, fromX, fromY) => {
      const [from, to] = [noise(d.type, span, 7, ~d.seed), noise(d.type, 160, 8, d.seed)];
      const source = (x, y) => readPoint(from, (fromX + x - d.x) % span, (fromY + y - d.y) % 7);
      const expected = grid(to).map((row, y) =>
        row.map((old, x) => (covers(d, x, y) ? boole(d.alu, source(x, y), old, d.type.bits) : old)),
      );
      bitblt(d.alu, d.width, d.height, from, fromX, fromY, to, d.x, d.y);
      expect(grid(to)).toEqual(expected);
    }),
    { seed: 2, numRuns: 600 },
  );
});

test("a whole array is copied", () => {
  const [from, to] = [noise(ART_1B, 256, 40, 1), noise(ART_1B, 256, 40, 2)];
  bitblt(ALU_SETA, 256, 40, from, 0, 0, to, 0, 0);
  expect(to.words).toEqual(from.words);
});

test.each([
  [5, 0, 1],
  [-37, 0, 1],
  [3, 2, -1],
  [0, -2, 1],
])("an overlapping copy by (%i, %i) moves the picture intact", (dx, dy, direction) => {
  const raster = noise(ART_1B, 192, 10, 7);
  const before = grid(raster.part(40, 2, 100, 5));
  bitblt(ALU_SETA, 100, 5 * direction, raster, 40, 2, raster, 40 + dx, 2 + dy);
  expect(grid(raster.part(40 + dx, 2 + dy, 100, 5))).toEqual(before);
});

test("drawing on an indirect array lands in its target", () => {
  const screen = new LispArray(ART_1B, [20, 64]);
  const window = Object.assign(new LispArray(ART_1B, [5, 64], screen), { offset: 3 * 64 + 30 });
  fillRectangle(rasterOf(window), 1, 1, 2, 1, ALU_IOR);
  expect([30, 31, 32, 33].map((x) => screen.get(4 * 64 + x))).toEqual([0, 1, 1, 0]);
});

test("the frame buffer reports each change once, in rectangles around it", () => {
  const frame = new FrameBuffer(100, 200);
  frame.array.set(5 * 128 + 33, 1);
  frame.array.set(150 * 128 + 99, 1);
  expect(frame.takeChanges()).toEqual([
    { x: 32, y: 5, width: 32, height: 1, words: Int32Array.of(2) },
    { x: 96, y: 150, width: 4, height: 1, words: Int32Array.of(8) },
  ]);
  expect(frame.takeChanges()).toEqual([]);
});

test("large rectangles, which go by vectors, agree with the same done a row at a time", () => {
  const sides = fc.constantFrom(512, 1056, 4096);
  const place = fc.tuple(range(0, 70), range(0, 70), range(300, 440), range(100, 600));
  fc.assert(
    fc.property(
      drawing,
      sides,
      sides,
      place,
      ({ type, alu, seed }, fromWidth, toWidth, [fromX, toX, least, height]) => {
        const width = Math.min(fromWidth, toWidth) - 512 + least;
        const [from, to, byRows] = [
          noise(type, fromWidth, 600, ~seed),
          ...[0, 1].map(() => noise(type, toWidth, 600, seed)),
        ];
        bitblt(alu, width, height, from, fromX, 0, to, toX, 600 - height);
        for (let y = 0; y < height; y++) bitblt(alu, width, 1, from, fromX, y, byRows, toX, 600 - height + y);
        expect(Buffer.from(to.words.buffer).equals(Buffer.from(byRows.words.buffer))).toBe(true);
      },
    ),
    { seed: 5, numRuns: 80 },
  );
});
