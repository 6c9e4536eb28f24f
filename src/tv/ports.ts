// What the window system needs from the outside. Nothing here imports the machine, so a port can outlast a boot.

/** A rectangle of the screen. Each row takes `ceil(width / 32)` words, leftmost pixel in the low bit; 1 is black. */
export interface Patch {
  /** A multiple of 32. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly words: Int32Array;
}

/** The picture of the mouse cursor: a byte a pixel, 1 for black. The hot spot is the pixel that points. */
export interface CursorShape {
  readonly width: number;
  readonly height: number;
  readonly hotX: number;
  readonly hotY: number;
  readonly pixels: Uint8Array;
}

/** The color screen: eight pixels a word, leftmost in the low bits. `map` has a red, green and blue for each value. */
export interface ColorPicture {
  readonly width: number;
  readonly height: number;
  readonly words: Int32Array;
  readonly map: Uint8Array;
}

/** All that the display shows. */
export interface ScreenPicture extends Patch {
  /** It lies to the right of the main screen. */
  readonly color?: ColorPicture;
}

export interface DisplayPort {
  /** The screen has this size now, and is white. */
  resize(width: number, height: number): void;
  update(patches: Patch[]): void;
  /** `undefined` hides the cursor. */
  setCursor(shape: CursorShape | undefined): void;
  /** A program has moved the mouse. */
  warp(x: number, y: number): void;
  /** Whether 1 is shown white. */
  setInverse(on: boolean): void;
  flash(): void;
  /** Shows the color screen to the right of the main one, or with `undefined` takes it away. */
  showColor?(picture: ColorPicture | undefined): void;
}

export interface SoundPort {
  beep(hertz: number, milliseconds: number): void;
}

export type ShiftKey =
  | `${"left" | "right"}-${"shift" | "control" | "meta" | "super" | "hyper" | "greek" | "top"}`
  | `${"caps" | "alt" | "mode"}-lock`
  | "repeat";

/** Pages for a printer. In `text` a form feed starts a new page. */
export type PrintJob = { readonly title: string } & (
  { readonly text: string; readonly font?: string; readonly extraLeading?: number } | { readonly picture: Patch }
);

/** What the user's own computer does for the machine. */
export interface DesktopPort {
  download(name: string, bytes: Uint8Array): void;
  print(job: PrintJob): void;
  setClipboard(text: string): void;
}

/** What a window shows, a line for each row. */
export interface WindowText {
  readonly name: string;
  readonly text: string;
}
