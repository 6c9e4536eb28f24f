import type { Patch } from "../tv/ports.ts";

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const BLACK = new Uint32Array(Uint8Array.of(0, 0, 0, 255).buffer)[0];
const WHITE = 0xffffffff;

/** The page's copy of the machine's screen. Patches can come far faster than frames, so they stay bits until one. */
export class FrameBuffer {
  private readonly wordsPerRow: number;
  private readonly words: Int32Array;
  /** What has changed since the last frame. `left` and `right` count words. */
  private stale?: { left: number; top: number; right: number; bottom: number };

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.wordsPerRow = Math.ceil(width / 32);
    this.words = new Int32Array(this.wordsPerRow * height);
    this.invalidate();
  }

  apply({ x, y, width, height, words }: Patch): void {
    const [left, count] = [x / 32, Math.ceil(width / 32)];
    for (let row = 0; row < height; row++) {
      this.words.set(words.subarray(row * count, (row + 1) * count), (y + row) * this.wordsPerRow + left);
    }
    this.invalidate(left, y, left + count, y + height);
  }

  invalidate(left = 0, top = 0, right = this.wordsPerRow, bottom = this.height): void {
    const stale = (this.stale ??= { left, top, right, bottom });
    stale.left = Math.min(stale.left, left);
    stale.top = Math.min(stale.top, top);
    stale.right = Math.max(stale.right, right);
    stale.bottom = Math.max(stale.bottom, bottom);
  }

  /** The RGBA pixels of what has changed since the last call. They may reach past the right edge. */
  takeChange(isInverse: boolean): (Rectangle & { pixels: Uint8ClampedArray<ArrayBuffer> }) | undefined {
    if (!this.stale) return undefined;
    const { left, top, right, bottom } = this.stale;
    this.stale = undefined;
    const [width, height] = [(right - left) * 32, bottom - top];
    const pixels = new Uint32Array(width * height);
    const [ink, paper] = isInverse ? [WHITE, BLACK] : [BLACK, WHITE];
    for (let y = top, next = 0; y < bottom; y++) {
      for (let column = left; column < right; column++) {
        const word = this.words[y * this.wordsPerRow + column];
        for (let bit = 0; bit < 32; bit++) pixels[next++] = (word >> bit) & 1 ? ink : paper;
      }
    }
    return { x: left * 32, y: top, width, height, pixels: new Uint8ClampedArray(pixels.buffer) };
  }
}
