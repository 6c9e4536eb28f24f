/** Below this the machine's frames do not fit, so the page scrolls instead. */
const SMALLEST = { width: 640, height: 400 };

export interface ScreenFit {
  readonly width: number;
  readonly height: number;
  /** CSS pixels to one pixel of the machine: always a whole number of the display's own pixels. */
  readonly scale: number;
}

/** The screen that fills a space, given in CSS pixels, without blur. */
export function fitScreen(width: number, height: number, pixelRatio: number): ScreenFit {
  const [across, down] = [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
  const largestThatFits = Math.floor(Math.min(across / SMALLEST.width, down / SMALLEST.height));
  const zoom = Math.max(1, Math.min(Math.round(pixelRatio), largestThatFits));
  return {
    width: Math.max(SMALLEST.width, Math.floor(across / zoom)),
    height: Math.max(SMALLEST.height, Math.floor(down / zoom)),
    scale: zoom / pixelRatio,
  };
}
