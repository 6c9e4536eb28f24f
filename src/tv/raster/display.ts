import { values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import type { CursorShape, DisplayPort, Patch, SoundPort } from "../ports.ts";
import { FrameBuffer } from "./frame-buffer.ts";

const MINIMUM_WIDTH = 480;
const MINIMUM_HEIGHT = 320;
const MAXIMUM_SIZE = 8192;

let display: DisplayPort | undefined;
let sound: SoundPort | undefined;
let frame: FrameBuffer | undefined;
let wanted = { width: 1024, height: 768 };
let isResized = false;
let isInverse = false;
let cursor: CursorShape | undefined;

export const frameBuffer = (): FrameBuffer => frame ?? newFrameBuffer();

function newFrameBuffer(): FrameBuffer {
  frame = new FrameBuffer(wanted.width, wanted.height);
  isResized = false;
  display?.resize(frame.width, frame.height);
  return frame;
}

/** Asks for a screen of this size. The window system changes to it when it next runs. */
export function requestScreenSize(width: number, height: number): void {
  const limit = (size: number, minimum: number): number =>
    Math.min(Math.max(Math.floor(size) || 0, minimum), MAXIMUM_SIZE);
  wanted = { width: limit(width, MINIMUM_WIDTH), height: limit(height, MINIMUM_HEIGHT) };
  isResized = frame !== undefined && (frame.width !== wanted.width || frame.height !== wanted.height);
}

export function connectDisplay(port: DisplayPort | undefined): void {
  display = port;
  // The port may still show what an earlier machine left.
  port?.setInverse(isInverse);
  port?.setCursor(cursor);
  if (!frame || !port) return;
  frame.forgetShown();
  port.resize(frame.width, frame.height);
}

export function attachSound(port: SoundPort | undefined): void {
  sound = port;
}

/** Sends the display whatever has changed. */
export function flushDisplay(): void {
  if (!display || !frame) return;
  const patches = frame.takeChanges();
  if (patches.length > 0) display.update(patches);
}

/** The whole screen as it looks now. */
export function screenPicture(): Patch {
  const picture = frameBuffer().picture();
  return isInverse ? { ...picture, words: picture.words.map((word) => ~word) } : picture;
}

export function setInverse(isOn: boolean): void {
  isInverse = isOn;
  display?.setInverse(isOn);
}

export function showCursor(shape: CursorShape | undefined): void {
  cursor = shape;
  display?.setCursor(shape);
}

export function showWarp(x: number, y: number): void {
  display?.warp(x, y);
}

primitive(
  "tv:%new-frame-buffer",
  "",
  [],
  "Gives the display blank memory of the size it asks for. Returns the array, the width and the height.",
  () => {
    const { array, width, height } = newFrameBuffer();
    return values(array, width, height);
  },
);

primitive("tv:%display-resized-p", "", [], "True if the display has asked for a new size.", () => isResized);

primitive("tv:%acknowledge-resize", "", [], "Notes that the display's request is being seen to.", () => {
  isResized = false;
});

primitive("tv:%display-inverse-p", "", [], "True if the display shows one-bits as white.", () => isInverse);

primitive("tv:%set-display-inverse", "on", [arg.boolean], "Shows one-bits as white if ON, else as black.", setInverse);

primitive("tv:%flash-display", "", [], "Inverts the display for a moment.", () => display?.flash());

primitive(
  "sys:%beep",
  "half-wavelength duration",
  [arg.index, arg.index],
  "Sounds a tone. Both arguments are in microseconds.",
  (halfWavelength, duration) => {
    if (halfWavelength > 0) sound?.beep(500_000 / halfWavelength, duration / 1000);
  },
);
