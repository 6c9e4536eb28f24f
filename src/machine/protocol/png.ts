import { encode } from "fast-png";
import { paintColor, SURROUND } from "../../tv/color/color-pixels.ts";
import type { ColorPicture, Patch, ScreenPicture } from "../../tv/ports.ts";

const BLACK = new Uint32Array(Uint8Array.of(0, 0, 0, 255).buffer)[0];

const isBlack = ({ width, words }: Patch, x: number, y: number): boolean =>
  ((words[y * Math.ceil(width / 32) + (x >> 5)] >> (x & 31)) & 1) === 1;

function bothScreensAsPng(main: Patch, color: ColorPicture): Uint8Array {
  const [width, height] = [main.width + color.width, Math.max(main.height, color.height)];
  const image = new Uint32Array(width * height).fill(SURROUND);
  for (let y = 0; y < main.height; y++) {
    for (let x = 0; x < main.width; x++) image[y * width + x] = isBlack(main, x, y) ? BLACK : -1;
  }
  paintColor(color, image, width, main.width);
  return encode({ width, height, data: new Uint8Array(image.buffer), depth: 8, channels: 4 });
}

/** A picture of the screen. PNG puts the leftmost pixel in the high bit, and its 1 is white. */
export function screenAsPng(picture: ScreenPicture): Uint8Array {
  if (picture.color) return bothScreensAsPng(picture, picture.color);
  const { width, height } = picture;
  const bytesPerRow = Math.ceil(width / 8);
  const data = new Uint8Array(bytesPerRow * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if (!isBlack(picture, x, y)) data[y * bytesPerRow + (x >> 3)] |= 0x80 >> (x & 7);
  }
  return encode({ width, height, data, depth: 1, channels: 1 });
}
