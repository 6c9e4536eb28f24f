import { encode } from "fast-png";
import type { Patch } from "../../tv/ports.ts";

/** A picture of the screen. PNG puts the leftmost pixel in the high bit, and its 1 is white. */
export function screenAsPng({ width, height, words }: Patch): Uint8Array {
  const [wordsPerRow, bytesPerRow] = [Math.ceil(width / 32), Math.ceil(width / 8)];
  const data = new Uint8Array(bytesPerRow * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const isBlack = (words[y * wordsPerRow + (x >> 5)] >> (x & 31)) & 1;
      if (!isBlack) data[y * bytesPerRow + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return encode({ width, height, data, depth: 1, channels: 1 });
}
