import type { CursorShape, Patch } from "../tv/ports.ts";
import { FrameBuffer } from "./frame-buffer.ts";
import type { Point } from "./pointer-offset.ts";
import type { Scene } from "./scene.ts";

const FLASH_MS = 80;
/** The cursor's outline keeps it visible on black. */
const OUTLINE = 1;

function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  return canvas.getContext("2d") as CanvasRenderingContext2D;
}

function cursorPicture({ width, height, pixels }: CursorShape): HTMLCanvasElement {
  const context = blankCanvas(width + 2 * OUTLINE, height + 2 * OUTLINE);
  for (const [color, reach] of [
    ["white", OUTLINE],
    ["black", 0],
  ] as const) {
    context.fillStyle = color;
    pixels.forEach((isInk, index) => {
      const [x, y] = [(index % width) + OUTLINE, Math.floor(index / width) + OUTLINE];
      if (isInk) context.fillRect(x - reach, y - reach, 1 + 2 * reach, 1 + 2 * reach);
    });
  }
  return context.canvas;
}

/** Shows what the machine draws, at most once a frame and only after a change. */
export class Display {
  readonly canvas = document.createElement("canvas");
  private scene?: Scene;
  private bits = new FrameBuffer(1, 1);
  private pixels = blankCanvas(1, 1);
  private cursor?: { picture: HTMLCanvasElement; hot: Point };
  private mouse: Point = { x: 0, y: 0 };
  private scale = 1;
  private isInverse = false;
  private isFlashing = false;
  private isFrameRequested = false;

  async start(): Promise<void> {
    const { Scene } = await import("./scene.ts");
    this.scene = await Scene.on(this.canvas);
    this.canvas.addEventListener("contextrestored", () => this.repaint());
    this.requestFrame();
  }

  /** The last pixel of the screen. */
  get corner(): Point {
    return { x: this.bits.width - 1, y: this.bits.height - 1 };
  }

  /** The pixel of the screen at a place in the browser's window. */
  pixelAt(clientX: number, clientY: number): Point {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: Math.floor((clientX - left) / this.scale), y: Math.floor((clientY - top) / this.scale) };
  }

  setScale(scale: number): void {
    this.scale = scale;
    this.requestFrame();
  }

  resize(width: number, height: number): void {
    this.bits = new FrameBuffer(width, height);
    this.pixels = blankCanvas(width, height);
    this.requestFrame();
  }

  update(patches: readonly Patch[]): void {
    for (const patch of patches) this.bits.apply(patch);
    this.requestFrame();
  }

  setCursor(shape: CursorShape | undefined): void {
    this.cursor = shape && { picture: cursorPicture(shape), hot: { x: shape.hotX + OUTLINE, y: shape.hotY + OUTLINE } };
    this.requestFrame();
  }

  moveCursor(to: Point): void {
    this.mouse = to;
    this.requestFrame();
  }

  setInverse(isOn: boolean): void {
    this.isInverse = isOn;
    this.repaint();
  }

  flash(): void {
    if (this.isFlashing) return;
    this.isFlashing = true;
    this.repaint();
    setTimeout(() => {
      this.isFlashing = false;
      this.repaint();
    }, FLASH_MS);
  }

  private repaint(): void {
    this.bits.invalidate();
    this.requestFrame();
  }

  private requestFrame(): void {
    if (this.isFrameRequested) return;
    this.isFrameRequested = true;
    requestAnimationFrame(() => {
      this.isFrameRequested = false;
      if (this.scene) this.drawFrame(this.scene);
    });
  }

  private drawFrame(scene: Scene): void {
    const { bits, cursor, mouse, scale } = this;
    const change = bits.takeChange(this.isInverse !== this.isFlashing);
    if (change) this.pixels.putImageData(new ImageData(change.pixels, change.width), change.x, change.y);
    const shownCursor = cursor && { ...cursor, at: { x: mouse.x - cursor.hot.x, y: mouse.y - cursor.hot.y } };
    scene.draw(this.pixels.canvas, change !== undefined, shownCursor);
    Object.assign(this.canvas.style, { width: `${bits.width * scale}px`, height: `${bits.height * scale}px` });
  }
}
