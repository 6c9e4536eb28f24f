import { ART_1B, LispArray } from "../../lisp/data/array.ts";
import type { Patch } from "../ports.ts";

/** Changed rows this close together go out as one patch. */
const ROW_GAP = 16;

/**
 * The memory that the display shows. Changes are found by comparing with a copy of what was last sent, so that any
 * store is shown, a plain `aset` included, and drawing keeps no books.
 */
export class FrameBuffer {
  readonly array: LispArray;
  private readonly rowWords: number;
  private readonly shown: Int32Array;

  constructor(
    readonly width: number,
    readonly height: number,
    shown?: Int32Array,
  ) {
    this.rowWords = Math.ceil(width / 32);
    this.array = new LispArray(ART_1B, [height, this.rowWords * 32]);
    this.shown = shown ?? new Int32Array(this.array.words.length);
  }

  /** Blank memory that the same display can show in place of this for a while. */
  alternate(): FrameBuffer {
    return new FrameBuffer(this.width, this.height, this.shown);
  }

  /** The rectangles that have changed since the last call. */
  takeChanges(): Patch[] {
    const { rowWords, shown } = this;
    const { words } = this.array;
    const patches: Patch[] = [];
    let [left, top, right, bottom] = [rowWords, -1, 0, 0];
    for (let i = 0; i < words.length; i++) {
      if (words[i] === shown[i]) continue;
      shown[i] = words[i];
      const row = Math.floor(i / rowWords);
      if (top >= 0 && row > bottom + ROW_GAP) {
        patches.push(this.patch(left, top, right, bottom));
        [left, top, right] = [rowWords, -1, 0];
      }
      if (top < 0) top = row;
      bottom = row + 1;
      left = Math.min(left, i - row * rowWords);
      right = Math.max(right, i - row * rowWords + 1);
    }
    if (top >= 0) patches.push(this.patch(left, top, right, bottom));
    return patches;
  }

  /** Makes the next `takeChanges` assume a white display. */
  forgetShown(): void {
    this.shown.fill(0);
  }

  picture(): Patch {
    return this.patch(0, 0, this.rowWords, this.height);
  }

  /** `left` and `right` count words. */
  private patch(left: number, top: number, right: number, bottom: number): Patch {
    const columns = right - left;
    const words = new Int32Array(columns * (bottom - top));
    for (let row = top; row < bottom; row++) {
      const start = row * this.rowWords + left;
      words.set(this.array.words.subarray(start, start + columns), (row - top) * columns);
    }
    return { x: left * 32, y: top, width: Math.min(right * 32, this.width) - left * 32, height: bottom - top, words };
  }
}
