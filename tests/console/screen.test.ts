import fc from "fast-check";
import { expect, test } from "vitest";
import { FrameBuffer } from "../../src/console/frame-buffer.ts";
import { PointerOffset } from "../../src/console/pointer-offset.ts";
import { fitScreen } from "../../src/console/screen-fit.ts";

test("the screen fills the window in whole device pixels", () => {
  const ratio = fc.constantFrom(1, 1.1, 1.25, 1.5, 1.75, 2, 2.625, 3);
  fc.assert(
    fc.property(fc.integer({ min: 640, max: 3840 }), fc.integer({ min: 400, max: 2160 }), ratio, (w, h, ratio) => {
      const { width, height, scale } = fitScreen(w, h, ratio);
      expect(scale * ratio).toBeCloseTo(Math.round(scale * ratio));
      for (const spare of [w - width * scale, h - height * scale]) {
        expect(spare).toBeGreaterThan(-0.51);
        expect(spare).toBeLessThan(scale);
      }
    }),
  );
});

test("a tiny window still gets a usable screen", () => {
  expect(fitScreen(200, 100, 1)).toEqual({ width: 640, height: 400, scale: 1, steps: 0 });
});

test("zoom goes by whole device pixels, as far as the window allows", () => {
  expect(fitScreen(1280, 768, 1, 5)).toEqual({ width: 640, height: 384, scale: 2, steps: 1 });
  expect(fitScreen(1280, 768, 2, -5)).toEqual({ width: 2560, height: 1536, scale: 0.5, steps: -1 });
});

const CORNER = { x: 999, y: 499 };

test("the mouse follows the pointer exactly until it is warped", () => {
  const offset = new PointerOffset();
  const place = fc.record({ x: fc.nat(CORNER.x), y: fc.nat(CORNER.y) });
  fc.assert(fc.property(place, (to) => void expect(offset.move(to, CORNER)).toEqual(to)));
});

test("after a warp the mouse moves on from its new place, and still reaches the corners", () => {
  const offset = new PointerOffset();
  offset.move({ x: 500, y: 250 }, CORNER);
  offset.warp({ x: 450, y: 300 });
  expect(offset.move({ x: 501, y: 250 }, CORNER)).toEqual({ x: 451, y: 300 });
  expect(offset.move(CORNER, CORNER)).toEqual(CORNER);
  expect(offset.move({ x: 20, y: 30 }, CORNER)).toEqual({ x: 20, y: 30 });
});

test("a frame holds only what changed", () => {
  const bits = new FrameBuffer(100, 10);
  bits.takeChanges(false);
  bits.apply({ x: 32, y: 2, width: 32, height: 1, words: Int32Array.of(0b10) });
  bits.invalidate({ x: -5, y: 8, width: 10, height: 10 });
  const changes = bits.takeChanges(false);
  expect(changes).toMatchObject([
    { x: 32, y: 2, width: 32, height: 1 },
    { x: 0, y: 8, width: 32, height: 2 },
  ]);
  expect([...changes[0].pixels.slice(0, 8)]).toEqual([255, 255, 255, 255, 0, 0, 0, 255]);
  expect(bits.takeChanges(false)).toEqual([]);
});

test("a frame covers every change, however many there were", () => {
  fc.assert(
    fc.property(fc.array(fc.record({ x: fc.nat(299), y: fc.nat(99) }), { maxLength: 30 }), (places) => {
      const bits = new FrameBuffer(300, 100);
      bits.takeChanges(false);
      for (const place of places) bits.invalidate({ ...place, width: 1, height: 1 });
      const changes = bits.takeChanges(false);
      return places.every(({ x, y }) =>
        changes.some((c) => x >= c.x && x < c.x + c.width && y >= c.y && y < c.y + c.height),
      );
    }),
  );
});
