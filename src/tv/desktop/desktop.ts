// Downloads, printing and the clipboard: what leaves the machine for the user's own computer.
import { ART_8B, LispArray } from "../../lisp/data/array.ts";
import { isString, lispString, textOf } from "../../lisp/data/strings.ts";
import { scheduler } from "../../lisp/processes/scheduler.ts";
import { arg, argumentType } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import type { DesktopPort } from "../ports.ts";
import { readPoint } from "../raster/fill.ts";
import { rasterOf } from "../raster/raster.ts";

let port: DesktopPort | undefined;
let clipboard: LispArray | null = null;
let unsent: LispArray | undefined;

export function attachDesktop(desktopPort: DesktopPort | undefined): void {
  port = desktopPort;
}

export function desktop(): DesktopPort {
  if (!port) throw new LispError("This machine has nowhere to send downloads and hardcopy.", []);
  return port;
}

/** Notes what the user's clipboard turned out to hold. */
export function noteClipboard(text: LispArray): void {
  clipboard = text;
}

// A keyboard macro may kill thousands of times in one slice, and only the last kill matters.
scheduler.onSliceEnd(() => {
  if (unsent) port?.setClipboard(textOf(unsent));
  unsent = undefined;
});

primitive(
  "tv:set-clipboard",
  "string",
  [arg.string],
  "Puts STRING on the clipboard of the user's computer.",
  (text) => {
    return (clipboard = unsent = text);
  },
);

primitive(
  "tv:clipboard-text",
  "",
  [],
  "The text last put on the clipboard or pasted from it, or NIL.",
  () => clipboard,
);

const contentsArg = argumentType("a string or a vector of bytes", (value) => {
  if (isString(value)) return new TextEncoder().encode(textOf(value));
  if (!(value instanceof LispArray) || value.type !== ART_8B || value.dimensions.length !== 1) return undefined;
  return new Uint8Array(value.activeLength).map((_, index) => value.get(index) as number);
});

primitive(
  "si:download",
  "name contents",
  [arg.text, contentsArg],
  "Hands the user a file called NAME. CONTENTS is an ART-8B vector, or a string, which is sent as UTF-8.",
  (name, bytes) => {
    desktop().download(name, bytes);
    return lispString(name);
  },
);

primitive(
  "si:%print-text",
  "title text &optional font vsp",
  [arg.text, arg.text, arg.optional(arg.string), arg.optional(arg.index)],
  "Sends TEXT to the printer of the user's computer. FONT names a typeface, and VSP is extra pixels between lines.",
  (title, text, font, extraLeading) => void desktop().print({ title, text, font: font && textOf(font), extraLeading }),
);

primitive(
  "si:%print-pixels",
  "title array left top right bottom",
  [arg.text, arg.array, arg.index, arg.index, arg.index, arg.index],
  "Sends a rectangle of ARRAY to the printer of the user's computer. Any pixel but 0 is black.",
  (title, array, left, top, right, bottom) => {
    const raster = rasterOf(array);
    if (left >= right || top >= bottom || right > raster.right || bottom > raster.bottom) {
      throw new LispError("(~D, ~D) to (~D, ~D) is not a rectangle within ~S.", [left, top, right, bottom, array]);
    }
    const [width, height] = [right - left, bottom - top];
    const wordsPerRow = Math.ceil(width / 32);
    const words = new Int32Array(wordsPerRow * height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        if (readPoint(raster, left + x, top + y)) words[y * wordsPerRow + (x >> 5)] |= 1 << (x & 31);
      }
    }
    desktop().print({ title, picture: { x: 0, y: 0, width, height, words } });
  },
);
