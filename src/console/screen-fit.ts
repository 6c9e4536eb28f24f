/** Below this the machine's frames do not fit, so the page scrolls instead. */
const SMALLEST = { width: 640, height: 400 };
/** The least that the window system takes, for a user who wants large letters more than room. */
const SMALLEST_ZOOMED = { width: 480, height: 320 };

export interface ScreenFit {
  readonly width: number;
  readonly height: number;
  /** CSS pixels to one pixel of the machine: always a whole number of the display's own pixels. */
  readonly scale: number;
  /** The steps of zoom that were possible. */
  readonly steps: number;
}

/** The screen that fills a space, given in CSS pixels, without blur. Each of `steps` adds a pixel to a pixel's side. */
export function fitScreen(width: number, height: number, pixelRatio: number, steps = 0): ScreenFit {
  const [across, down] = [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
  const limited = (wanted: number, smallest: typeof SMALLEST): number =>
    Math.max(1, Math.min(wanted, Math.floor(Math.min(across / smallest.width, down / smallest.height))));
  const usual = limited(Math.round(pixelRatio), { ...SMALLEST_ZOOMED, width: SMALLEST.width });
  const zoom = limited(usual + steps, SMALLEST_ZOOMED);
  const smallest = zoom > 1 ? SMALLEST_ZOOMED : SMALLEST;
  return {
    width: Math.max(smallest.width, Math.floor(across / zoom)),
    height: Math.max(smallest.height, Math.floor(down / zoom)),
    scale: zoom / pixelRatio,
    steps: zoom - usual,
  };
}
