// The only file that knows pixi.js. The page loads it while the machine boots.
import { CanvasRenderer, CanvasSource, Container, Sprite, Texture, Ticker } from "pixi.js";
import type { Point } from "./pointer-offset.ts";

/** A sprite that shows a canvas, pixel for pixel. */
class Picture extends Sprite {
  private shown?: HTMLCanvasElement;

  show(canvas: HTMLCanvasElement): void {
    if (canvas === this.shown) return;
    const previous = this.shown && this.texture;
    this.shown = canvas;
    this.texture = new Texture({ source: new CanvasSource({ resource: canvas, scaleMode: "nearest" }) });
    previous?.destroy(true);
  }
}

/** Shows the screen with the mouse cursor over it. It draws when told to and at no other time. */
export class Scene {
  private readonly stage = new Container();
  private readonly screen = this.stage.addChild(new Picture());
  private readonly cursor = this.stage.addChild(new Picture());

  private constructor(private readonly renderer: CanvasRenderer) {}

  static async on(canvas: HTMLCanvasElement): Promise<Scene> {
    // Pixi's housekeeping would otherwise run at every frame of an idle screen.
    Ticker.system.autoStart = false;
    // Two sprites need no shaders, and WebGL without a GPU costs a third of a core just to blink the cursor.
    const renderer = new CanvasRenderer();
    await renderer.init({ canvas, skipExtensionImports: true, background: "white" });
    Ticker.system.stop();
    return new Scene(renderer);
  }

  draw(screen: HTMLCanvasElement, hasChanged: boolean, cursor?: { picture: HTMLCanvasElement; at: Point }): void {
    const { renderer } = this;
    if (renderer.width !== screen.width || renderer.height !== screen.height) {
      renderer.resize(screen.width, screen.height);
    }
    this.screen.show(screen);
    if (hasChanged) this.screen.texture.source.update();
    this.cursor.visible = cursor !== undefined;
    if (cursor) {
      this.cursor.show(cursor.picture);
      this.cursor.position.copyFrom(cursor.at);
    }
    renderer.render(this.stage);
  }
}
