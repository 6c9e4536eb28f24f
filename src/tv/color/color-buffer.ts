import { ART_4B, ART_8B, LispArray } from "../../lisp/data/array.ts";
import type { ColorPicture } from "../ports.ts";

export const COLOR_WIDTH = 576;
const COLOR_HEIGHT = 454;

const isSame = (a: ArrayLike<number>, b: ArrayLike<number>): boolean => {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
};

/** The memory of the color screen and of its map. Like the main screen's, any store into them is shown. */
export class ColorBuffer {
  readonly pixels = new LispArray(ART_4B, [COLOR_HEIGHT, COLOR_WIDTH]);
  readonly map = new LispArray(ART_8B, [16, 3]);
  private shown: ColorPicture | undefined;

  picture(): ColorPicture {
    return { width: COLOR_WIDTH, height: COLOR_HEIGHT, words: this.pixels.words.slice(), map: this.mapBytes() };
  }

  /** The picture, if it differs from the last one that this gave. */
  takeChange(): ColorPicture | undefined {
    const { shown } = this;
    if (shown && isSame(shown.map, this.mapBytes()) && isSame(shown.words, this.pixels.words)) return undefined;
    return (this.shown = this.picture());
  }

  forgetShown(): void {
    this.shown = undefined;
  }

  private mapBytes(): Uint8Array {
    return Uint8Array.from({ length: this.map.length }, (_, index) => this.map.get(index) as number);
  }
}
