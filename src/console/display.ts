import { paintColor, SURROUND } from "../tv/color/color-pixels.ts";
import type { ColorPicture, CursorShape, Patch } from "../tv/ports.ts";
import { BLACK, FrameBuffer, type Rectangle, WHITE } from "./frame-buffer.ts";
import type { Point } from "./pointer-offset.ts";
import type { Picture, Scene } from "./scene.ts";

const FLASH_MS = 80;
const BOOT_PATIENCE_MS = 1500;
/** Changes this far apart are drawn at once; closer ones wait for the display's next frame. */
const QUIET_MS = 50;
/** So are the first few after a key, whose echo may come in parts. */
const PROMPT_FRAMES = 3;

/** The cursor with a white outline, which keeps it visible on black, placed for a mouse at the origin. */
function cursorPicture({ width, height, hotX, hotY, pixels }: CursorShape): Picture {
  const image = new ImageData(width + 2, height + 2);
  const colors = new Uint32Array(image.data.buffer);
  const corners = [...pixels].flatMap((isInk, index) => (isInk ? [index + 2 * Math.floor(index / width)] : []));
  for (const corner of corners) {
    for (const row of [0, 1, 2]) colors.fill(WHITE, corner + row * image.width, corner + row * image.width + 3);
  }
  for (const corner of corners) colors[corner + image.width + 1] = BLACK;
  return { x: -hotX - 1, y: -hotY - 1, image };
}

/** The color screen at the top of a strip as high as the canvas. */
function colorStrip(picture: ColorPicture, height: number): ImageData {
  const image = new ImageData(picture.width, height);
  paintColor(picture, new Uint32Array(image.data.buffer).fill(SURROUND), picture.width, 0);
  return image;
}

/** Shows what the machine draws, and only after a change. */
export class Display {
  readonly canvas = document.createElement("canvas");
  private scene?: Scene;
  private bits = new FrameBuffer(1, 1);
  private color?: ColorPicture;
  private strip?: ImageData;
  private cursor?: Picture;
  private cursorShown?: Rectangle;
  private mouse: Point = { x: 0, y: 0 };
  private scale = 1;
  private isInverse = false;
  private isFlashing = false;
  private isFrameRequested = false;
  private lastFrameTime = 0;
  private promptFrames = 0;

  /** Nothing is drawn until `booting` ends, unless that is slow: its half-made screens would only compete with it. */
  async start(booting: Promise<unknown>): Promise<void> {
    const patience = new Promise((resolve) => setTimeout(resolve, BOOT_PATIENCE_MS));
    const { Scene } = await import("./scene.ts");
    const scene = await Scene.on(this.canvas, () => this.repaint());
    // The first frame sets much up, which is better done while waiting.
    scene.draw(this.width, this.height, [{ x: 0, y: 0, image: new ImageData(1, 1) }]);
    await Promise.race([booting, patience]);
    this.scene = scene;
    this.requestFrame();
  }

  /** The last pixel of the screen. */
  get corner(): Point {
    return { x: this.width - 1, y: this.height - 1 };
  }

  private get width(): number {
    return this.bits.width + (this.color?.width ?? 0);
  }

  private get height(): number {
    return Math.max(this.bits.height, this.color?.height ?? 0);
  }

  /** The pixel of the screen at a place in the browser's window. */
  pixelAt(clientX: number, clientY: number): Point {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: Math.floor((clientX - left) / this.scale), y: Math.floor((clientY - top) / this.scale) };
  }

  setScale(scale: number): void {
    this.scale = scale;
    this.fitCanvas();
  }

  resize(width: number, height: number): void {
    this.bits = new FrameBuffer(width, height);
    this.strip = undefined;
    this.fitCanvas();
    this.requestFrame();
  }

  update(patches: readonly Patch[]): void {
    for (const patch of patches) this.bits.apply(patch);
    this.requestFrame();
  }

  expectEcho(): void {
    this.promptFrames = PROMPT_FRAMES;
  }

  showColor(picture: ColorPicture | undefined): void {
    const isResized = !picture !== !this.color;
    [this.color, this.strip] = [picture, undefined];
    if (isResized) {
      this.fitCanvas();
      this.bits.invalidate();
    }
    this.requestFrame();
  }

  setCursor(shape: CursorShape | undefined): void {
    this.cursor = shape && cursorPicture(shape);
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

  private fitCanvas(): void {
    const { width, height, scale } = this;
    Object.assign(this.canvas.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  }

  private repaint(): void {
    this.bits.invalidate();
    this.requestFrame();
  }

  /** Waiting for a frame wakes much of the browser, which a blink is not worth. A hidden page gets no frames. */
  private requestFrame(): void {
    const { scene } = this;
    if (this.isFrameRequested || !scene) return;
    this.isFrameRequested = true;
    const isQuiet = (this.promptFrames-- > 0 || performance.now() - this.lastFrameTime > QUIET_MS) && !document.hidden;
    if (isQuiet) queueMicrotask(() => this.drawFrame(scene));
    else requestAnimationFrame(() => this.drawFrame(scene));
  }

  private drawFrame(scene: Scene): void {
    const { bits, cursor, mouse } = this;
    this.isFrameRequested = false;
    this.lastFrameTime = performance.now();
    if (this.cursorShown) bits.invalidate(this.cursorShown);
    const pictures = bits
      .takeChanges(this.isInverse !== this.isFlashing)
      .map(({ x, y, width, pixels }) => ({ x, y, image: new ImageData(pixels, width) }));
    if (this.color) pictures.push({ x: bits.width, y: 0, image: (this.strip ??= colorStrip(this.color, this.height)) });
    this.cursorShown = undefined;
    if (cursor) {
      const { image } = cursor;
      this.cursorShown = { x: mouse.x + cursor.x, y: mouse.y + cursor.y, width: image.width, height: image.height };
      pictures.push({ ...this.cursorShown, image });
    }
    scene.draw(this.width, this.height, pictures);
  }
}
