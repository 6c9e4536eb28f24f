import type { Input } from "../machine/ports.ts";
import type { ShiftKey } from "../tv/ports.ts";
import type { Display } from "./display.ts";
import type { Modifier } from "./key-names.ts";
import { type Point, PointerOffset } from "./pointer-offset.ts";
import type { StickyModifiers } from "./sticky-modifiers.ts";

const PIXELS_PER_LINE = 30;
const LINES_PER_PAGE = 30;

const SHIFT_KEYS: Readonly<Record<Modifier, ShiftKey>> = {
  Control: "left-control",
  Meta: "left-meta",
  Super: "left-super",
  Hyper: "left-hyper",
};

/** The browser has the right button in bit 1 and the middle in bit 2; the machine has them from left to right. */
const machineButtons = (buttons: number): number => (buttons & 1) | ((buttons & 4) >> 1) | ((buttons & 2) << 1);

/** Sends the machine the pointer's motion, its three buttons and its wheel. */
export class Mouse {
  private readonly offset = new PointerOffset();
  private buttons = 0;
  private clickModifiers: readonly Modifier[] = [];
  private wheelLines = 0;

  constructor(
    private readonly display: Display,
    private readonly sticky: StickyModifiers,
    private readonly send: (input: Input) => void,
  ) {
    const { canvas } = display;
    // A second button going down or up arrives as a move.
    for (const type of ["pointerdown", "pointermove", "pointerup"] as const) {
      canvas.addEventListener(type, (event) => this.onPointer(event));
    }
    canvas.addEventListener("pointerenter", () => this.offset.reset());
    canvas.addEventListener("pointercancel", () => this.setButtons(0));
    addEventListener("blur", () => this.setButtons(0));
    canvas.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    // The middle button would scroll or paste, and the right one would open the browser's menu.
    for (const type of ["mousedown", "mouseup", "auxclick", "contextmenu"]) {
      canvas.addEventListener(type, (event) => event.preventDefault());
    }
  }

  warp(to: Point): void {
    this.offset.warp(to);
    this.display.moveCursor(to);
  }

  /** Puts the machine's mouse somewhere, as if the user had. */
  moveTo(place: Point): void {
    this.display.moveCursor(place);
    this.send({ kind: "move", ...place });
  }

  private onPointer(event: PointerEvent): void {
    const { display } = this;
    if (event.type === "pointerdown") display.canvas.setPointerCapture(event.pointerId);
    this.moveTo(this.offset.move(display.pixelAt(event.clientX, event.clientY), display.corner));
    this.setButtons(machineButtons(event.buttons));
  }

  private setButtons(mask: number): void {
    if (mask === this.buttons) return;
    if (this.buttons === 0) this.holdForClick(this.sticky.take());
    this.buttons = mask;
    this.send({ kind: "buttons", mask });
    if (mask === 0) this.holdForClick([]);
  }

  private holdForClick(modifiers: readonly Modifier[]): void {
    for (const each of this.clickModifiers) this.send({ kind: "shift-state", key: SHIFT_KEYS[each], isDown: false });
    for (const each of modifiers) this.send({ kind: "shift-state", key: SHIFT_KEYS[each], isDown: true });
    this.clickModifiers = modifiers;
  }

  private onWheel(event: WheelEvent): void {
    // With Ctrl the wheel zooms the page.
    if (event.ctrlKey) return;
    event.preventDefault();
    this.wheelLines += event.deltaY * [1 / PIXELS_PER_LINE, 1, LINES_PER_PAGE][event.deltaMode];
    const lines = Math.trunc(this.wheelLines);
    this.wheelLines -= lines;
    if (lines !== 0) this.send({ kind: "wheel", lines });
  }
}
