import type { ScreenSize } from "../machine/ports.ts";
import type { Display } from "./display.ts";
import type { PreferenceStore } from "./preferences.ts";
import { fitScreen, type ScreenFit } from "./screen-fit.ts";

/** Windows are laid out anew only once the browser's has stopped changing. */
const RESIZE_PAUSE_MS = 100;

/** Keeps the machine's screen the size of its space in the page. */
export class Viewport {
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly space: HTMLElement,
    private readonly display: Display,
    private readonly preferences: PreferenceStore,
    private readonly onResize: (screen: ScreenSize) => void,
  ) {
    new ResizeObserver(() => this.refitSoon()).observe(space, { box: "border-box" });
    this.watchPixelRatio();
  }

  fit(): ScreenSize {
    const room = this.space.getBoundingClientRect();
    const { width, height, scale } = this.fitAt(this.preferences.current.zoom);
    this.display.setScale(scale);
    this.space.classList.toggle("cramped", width * scale > room.width + 1 || height * scale > room.height + 1);
    return { width, height };
  }

  /** Answers false if there is no further step in that direction. */
  zoom(by: 1 | -1): boolean {
    const zoom = this.fitAt(this.preferences.current.zoom).steps + by;
    if (this.fitAt(zoom).steps !== zoom) return false;
    this.preferences.change({ zoom });
    this.onResize(this.fit());
    return true;
  }

  private fitAt(steps: number): ScreenFit {
    const { width, height } = this.space.getBoundingClientRect();
    return fitScreen(width, height, devicePixelRatio, steps);
  }

  private refitSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.onResize(this.fit()), RESIZE_PAUSE_MS);
  }

  /** Moving to another monitor changes the pixel ratio and nothing else. */
  private watchPixelRatio(): void {
    const onChange = (): void => {
      this.refitSoon();
      this.watchPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", onChange, { once: true });
  }
}
