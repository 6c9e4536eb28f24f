import { values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { COLOR_WIDTH, ColorBuffer } from "../color/color-buffer.ts";
import type { CursorShape, DisplayPort, ScreenPicture, SoundPort } from "../ports.ts";
import { FrameBuffer } from "./frame-buffer.ts";

const MINIMUM_WIDTH = 480;
const MINIMUM_HEIGHT = 320;
const MAXIMUM_SIZE = 8192;

let display: DisplayPort | undefined;
let sound: SoundPort | undefined;
let frame: FrameBuffer | undefined;
/** Shown instead of `frame` while the cold load stream has the console. */
let cover: FrameBuffer | undefined;
let color: ColorBuffer | undefined;
let isColorShown = false;
let room = { width: 1024, height: 768 };
let isResized = false;
let isInverse = false;
let cursor: CursorShape | undefined;

/** The memory that is being shown. */
export const frameBuffer = (): FrameBuffer => cover ?? frame ?? newFrameBuffer();
export const isCovered = (): boolean => cover !== undefined;
export const colorBuffer = (): ColorBuffer => (color ??= new ColorBuffer());

/** On a display that shows both screens, the main one makes room for the color screen. */
function wantedSize(): { width: number; height: number } {
  const limit = (size: number, minimum: number): number =>
    Math.min(Math.max(Math.floor(size) || 0, minimum), MAXIMUM_SIZE);
  const taken = isColorShown && display?.showColor ? COLOR_WIDTH : 0;
  return { width: limit(room.width - taken, MINIMUM_WIDTH), height: limit(room.height, MINIMUM_HEIGHT) };
}

function newFrameBuffer(): FrameBuffer {
  const { width, height } = wantedSize();
  frame = new FrameBuffer(width, height);
  isResized = false;
  display?.resize(width, height);
  return frame;
}

/** Asks for a screen of this size. The window system changes to it when it next runs. */
export function requestScreenSize(width: number, height: number): void {
  room = { width, height };
  const wanted = wantedSize();
  isResized = frame !== undefined && (frame.width !== wanted.width || frame.height !== wanted.height);
}

export function showColorScreen(isOn: boolean): void {
  isColorShown = isOn;
  color?.forgetShown();
  if (!isOn) display?.showColor?.(undefined);
  requestScreenSize(room.width, room.height);
}

export function connectDisplay(port: DisplayPort | undefined): void {
  display = port;
  // The port may still show what an earlier machine left.
  port?.setInverse(isInverse);
  port?.setCursor(cursor);
  showColorScreen(isColorShown);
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
  const patches = frameBuffer().takeChanges();
  if (patches.length > 0) display.update(patches);
  const picture = isColorShown && colorBuffer().takeChange();
  if (picture) display.showColor?.(picture);
}

/** The whole screen as it looks now. */
export function screenPicture(): ScreenPicture {
  const picture = { ...frameBuffer().picture(), color: isColorShown ? colorBuffer().picture() : undefined };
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

primitive("tv:%shown-memory", "", [], "The array that the display shows, its width and its height.", () => {
  const { array, width, height } = frameBuffer();
  return values(array, width, height);
});

primitive(
  "tv:%cover-display",
  "on",
  [arg.boolean],
  "Shows blank memory in place of the screens, or them again.",
  (on) => {
    cover = on ? frameBuffer().alternate() : undefined;
  },
);

primitive(
  "tv:%display-resized-p",
  "",
  [],
  "True if the display has asked for a new size, and the screens are not covered.",
  () => isResized && !cover,
);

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
