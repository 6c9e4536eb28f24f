import type { Input } from "../machine/ports.ts";
import type { Display } from "./display.ts";
import type { Keyboard } from "./keys/keyboard.ts";
import { type Point, PointerOffset } from "./pointer-offset.ts";

const PIXELS_PER_LINE = 30;
const LINES_PER_PAGE = 30;
const [LEFT, MIDDLE, RIGHT] = [1, 2, 4];
/** The machine takes a second press this soon as a double click. */
const DOUBLE_CLICK_MS = 200;

/** The browser has the right button in bit 1 and the middle in bit 2; the machine has them from left to right. */
const machineButtons = (buttons: number): number => (buttons & 1) | ((buttons & 4) >> 1) | ((buttons & 2) << 1);

/** Sends the machine the pointer's motion, its three buttons and its wheel. */
export class Mouse {
  private readonly offset = new PointerOffset();
  private hostButtons = 0;
  /** The machine's button that the host's left one stands for, and when that was last pressed. */
  private primary = { button: LEFT, time: -Infinity };
  private wheelLines = 0;

  constructor(
    private readonly display: Display,
    private readonly keyboard: Keyboard,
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
    this.keyboard.hostModifiers.agreeWith(event);
    if (event.type === "pointerdown") display.canvas.setPointerCapture(event.pointerId);
    this.moveTo(this.offset.move(display.pixelAt(event.clientX, event.clientY), display.corner));
    const buttons = machineButtons(event.buttons);
    if (buttons & ~this.hostButtons & LEFT) this.primary = { button: this.standIn(event), time: event.timeStamp };
    this.setButtons(buttons);
  }

  /** A trackpad has no middle button, and a touch screen has only the left. */
  private standIn(event: PointerEvent): number {
    const { sticky, hostModifiers } = this.keyboard;
    if (sticky.down.includes("Mouse-R")) return RIGHT;
    if (sticky.down.includes("Mouse-M") || hostModifiers.isPlainlyDown("Meta", event)) return MIDDLE;
    return event.timeStamp - this.primary.time <= DOUBLE_CLICK_MS ? this.primary.button : LEFT;
  }

  private setButtons(buttons: number): void {
    if (buttons === this.hostButtons) return;
    this.hostButtons = buttons;
    this.send({ kind: "buttons", mask: (buttons & ~LEFT) | (buttons & LEFT ? this.primary.button : 0) });
    // The sticky shifts have been down for the whole click.
    if (buttons === 0) this.keyboard.sticky.take();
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
