// Nothing here imports the machine: the page and the host use it too.
import type { ColorPicture } from "../ports.ts";

/** Stores the color screen in an RGBA image that is `imageWidth` wide, with its top left corner at (`left`, 0). */
export function paintColor(picture: ColorPicture, image: Uint32Array, imageWidth: number, left: number): void {
  const { width, height, words, map } = picture;
  const bytes = Uint8Array.from({ length: 64 }, (_, i) => (i % 4 === 3 ? 255 : map[3 * (i >> 2) + (i % 4)]));
  const colors = new Uint32Array(bytes.buffer);
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      image[y * imageWidth + left + x] = colors[(words[pixel >> 3] >>> (4 * pixel)) & 15];
    }
  }
}

/** What fills the display around screens of unequal height: a dark gray, in RGBA. */
export const SURROUND = new Uint32Array(Uint8Array.of(64, 64, 64, 255).buffer)[0];
