import type { Patch } from "../tv/ports.ts";

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A rectangle of RGBA pixels. It may reach past the right edge of the screen. */
export interface Change extends Rectangle {
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
}

/** `left` and `right` count words. */
type Area = Readonly<Record<"left" | "top" | "right" | "bottom", number>>;

export const BLACK = new Uint32Array(Uint8Array.of(0, 0, 0, 255).buffer)[0];
export const WHITE = 0xffffffff;
/** Beyond this many, separate areas cost more than one around them all. */
const MOST_AREAS = 6;

const around = (a: Area, b: Area): Area => ({
  left: Math.min(a.left, b.left),
  top: Math.min(a.top, b.top),
  right: Math.max(a.right, b.right),
  bottom: Math.max(a.bottom, b.bottom),
});

const overlap = (a: Area, b: Area): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The page's copy of the machine's screen. Patches can come far faster than frames, so they stay bits until one. */
export class FrameBuffer {
  private readonly wordsPerRow: number;
  private readonly words: Int32Array;
  /** What must be drawn in the next frame. */
  private stale: Area[] = [];
  /** Kept from frame to frame, since new memory for a screenful costs more than filling it. */
  private pixels = new Int32Array(0);

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.wordsPerRow = Math.ceil(width / 32);
    this.words = new Int32Array(this.wordsPerRow * height);
    this.invalidate();
  }

  apply(patch: Patch): void {
    const { x, y, width, height, words } = patch;
    const count = Math.ceil(width / 32);
    for (let row = 0; row < height; row++) {
      this.words.set(words.subarray(row * count, (row + 1) * count), (y + row) * this.wordsPerRow + x / 32);
    }
    this.invalidate(patch);
  }

  invalidate({ x, y, width, height }: Rectangle = { x: 0, y: 0, width: this.width, height: this.height }): void {
    const area = {
      left: Math.max(0, Math.floor(x / 32)),
      top: Math.max(0, y),
      right: Math.min(this.wordsPerRow, Math.ceil((x + width) / 32)),
      bottom: Math.min(this.height, y + height),
    };
    if (area.left >= area.right || area.top >= area.bottom) return;
    const joins = (other: Area): boolean => this.stale.length >= MOST_AREAS || overlap(area, other);
    this.stale = [...this.stale.filter((other) => !joins(other)), this.stale.filter(joins).reduce(around, area)];
  }

  /** What has changed since the last call. The next call overwrites its pixels. */
  takeChanges(isInverse: boolean): Change[] {
    const [ink, paper] = isInverse ? [WHITE | 0, BLACK | 0] : [BLACK | 0, WHITE | 0];
    const needed = this.stale.reduce((sum, area) => sum + (area.right - area.left) * 32 * (area.bottom - area.top), 0);
    if (needed > this.pixels.length) this.pixels = new Int32Array(needed);
    let used = 0;
    return this.stale.splice(0).map(({ left, top, right, bottom }) => {
      const [width, height] = [(right - left) * 32, bottom - top];
      const pixels = this.pixels.subarray(used, (used += width * height)).fill(paper);
      for (let y = top, start = 0; y < bottom; y++) {
        for (let column = left; column < right; column++, start += 32) {
          // Most pixels are paper, so only the one-bits are visited.
          for (let word = this.words[y * this.wordsPerRow + column]; word !== 0; word &= word - 1) {
            pixels[start + 31 - Math.clz32(word & -word)] = ink;
          }
        }
      }
      const bytes = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.byteLength);
      return { x: left * 32, y: top, width, height, pixels: bytes };
    });
  }
}
