// What the rest of the machine calls to connect the window system to the outside.
import { textToCodes } from "../lisp/data/characters.ts";
import { lispString } from "../lisp/data/strings.ts";
import { now } from "../lisp/processes/clock.ts";
import { scheduler } from "../lisp/processes/scheduler.ts";
import { noteClipboard } from "./desktop/desktop.ts";
import { keysPending, keyStates, noteAllKeysUp, noteKeyState, queueKey } from "./input/keyboard.ts";
import { mouse } from "./mouse/primitives.ts";
import type { DisplayPort, ShiftKey } from "./ports.ts";
import { connectDisplay, flushDisplay, requestScreenSize } from "./raster/display.ts";

export { attachDesktop } from "./desktop/desktop.ts";
export { attachSound, screenPicture, setInverse } from "./raster/display.ts";
export { findText, screenText, selectedWindowText } from "./sheets/visible-text.ts";

scheduler.onSliceEnd(() => {
  flushDisplay();
  if (mouse.release(now(), false)) scheduler.wake();
});

scheduler.onIdle(() => {
  if (mouse.release(now(), true)) scheduler.wake();
});

export function attachDisplay(port: DisplayPort | undefined, width: number, height: number): void {
  requestScreenSize(width, height);
  connectDisplay(port);
}

export function resizeScreen(width: number, height: number): void {
  requestScreenSize(width, height);
  scheduler.wake();
}

/** A letter comes as it was typed: Control-Shift-A has an upper-case A. */
export function typeKey(character: number): void {
  queueKey(character);
  scheduler.wake();
}

export function typeText(text: string): void {
  for (const code of textToCodes(text.replace(/\r\n?/g, "\n"))) queueKey(code);
  scheduler.wake();
}

/** Unlike typed text, this reaches an editor in one piece. */
export function pasteText(text: string): void {
  if (text === "") return;
  const string = lispString(text.replace(/\r\n?/g, "\n"));
  noteClipboard(string);
  queueKey(string);
  scheduler.wake();
}

/** `key` is a shift key, or the code that another key gives when unshifted. */
export function setKeyState(key: ShiftKey | number, isDown: boolean): void {
  noteKeyState(key, isDown);
  scheduler.wake();
}

export function releaseAllKeys(): void {
  noteAllKeysUp();
  scheduler.wake();
}

export function moveMouse(x: number, y: number): void {
  mouse.report({ x: Math.floor(x), y: Math.floor(y) }, now());
  scheduler.wake();
}

/** The real buttons: 1 left, 2 middle, 4 right. Double clicks are told by their timing. */
export function setMouseButtons(buttons: number): void {
  mouse.report({ buttons, time: now(), keys: keyStates() }, now());
  scheduler.wake();
}

/** A whole click whose count is known, so that nothing waits to see whether it is double. */
export function clickMouse(button: number, count: number): void {
  const [time, keys] = [now(), keyStates()];
  mouse.report({ buttons: 1 << button, time, keys, count }, time);
  mouse.report({ buttons: 0, time, keys }, time);
  scheduler.wake();
}

/** Positive lines go further down the text. */
export function turnWheel(lines: number): void {
  mouse.report({ wheel: Math.trunc(lines) }, now());
  scheduler.wake();
}

/** Whether any key or click has yet to reach the processes. */
export const inputPending = (): boolean => keysPending() || mouse.hasReports;
