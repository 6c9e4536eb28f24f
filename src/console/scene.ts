// The only file that knows pixi.js. The page loads it while the machine boots.
import { CanvasRenderer, CanvasSource, Container, Sprite, Texture, Ticker } from "pixi.js";
import type { Point } from "./pointer-offset.ts";

export interface Picture extends Point {
  readonly image: ImageData;
}

/** A sprite that shows one picture after another. */
class Slide extends Sprite {
  private readonly context: OffscreenCanvasRenderingContext2D;

  constructor() {
    const canvas = new OffscreenCanvas(1, 1);
    super(new Texture({ source: new CanvasSource({ resource: canvas }), dynamic: true }));
    // Off the GPU, which is slow to set up for a picture that is used once.
    this.context = canvas.getContext("2d", { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  }

  show({ image, x, y }: Picture): void {
    this.texture.source.resize(image.width, image.height);
    this.context.putImageData(image, 0, 0);
    this.position.set(x, y);
  }
}

/** Paints pictures over what a canvas already shows, when told to and at no other time. */
export class Scene {
  private readonly stage = new Container<Slide>();

  private constructor(private readonly renderer: CanvasRenderer<OffscreenCanvas>) {}

  /** `onErased` is called if the browser loses what the canvas held. */
  static async on(element: HTMLCanvasElement, onErased: () => void): Promise<Scene> {
    // Pixi's housekeeping would otherwise run at every frame of an idle screen.
    Ticker.system.autoStart = false;
    // Copying rectangles needs no shaders, and WebGL without a GPU costs a third of a core just to blink the cursor.
    const renderer = new CanvasRenderer<OffscreenCanvas>();
    // An offscreen canvas reaches the display without the page being laid out and composited again.
    const canvas = element.transferControlToOffscreen();
    canvas.addEventListener("contextrestored", onErased);
    await renderer.init({ canvas, skipExtensionImports: true, clearBeforeRender: false, gcActive: false });
    Ticker.system.stop();
    return new Scene(renderer);
  }

  /** A change of size erases the canvas. */
  draw(width: number, height: number, pictures: readonly Picture[]): void {
    const { renderer, stage } = this;
    if (renderer.width !== width || renderer.height !== height) renderer.resize(width, height);
    while (stage.children.length < pictures.length) stage.addChild(new Slide());
    stage.children.forEach((slide, index) => {
      slide.visible = index < pictures.length;
      if (slide.visible) slide.show(pictures[index]);
    });
    renderer.render(stage);
  }
}
