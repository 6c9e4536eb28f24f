/** One character's picture. `left` and `top` place it from the pen on the baseline; a row's low bit is its leftmost. */
export interface Bitmap {
  /** Its Unicode code point. */
  readonly point: number;
  readonly advance: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly rows: readonly number[];
}

/**
 * A typeface as faces.json keeps it. `bitmaps` is base 64. Each character is its code point (two bytes, low first),
 * advance, left, top, width and row count (a signed byte each), then its pixels as one run of bits.
 */
export interface PackedFace {
  readonly ascent: number;
  readonly descent: number;
  readonly bitmaps: string;
}

/** The name under which a face of rare-faces.json is fetched. */
export const faceAsset = (name: string): string => `face-${name}`;

const HEADER_BYTES = 7;

export function packBitmaps(bitmaps: readonly Bitmap[]): string {
  const packed = bitmaps.map(({ point, advance, left, top, width, rows }) => {
    const bytes = new Uint8Array(HEADER_BYTES + Math.ceil((width * rows.length) / 8));
    bytes.set([point, point >> 8, advance, left, top, width, rows.length]);
    for (let bit = 0; bit < width * rows.length; bit++) {
      bytes[HEADER_BYTES + (bit >> 3)] |= ((rows[Math.floor(bit / width)] >>> (bit % width)) & 1) << (bit & 7);
    }
    return String.fromCharCode(...bytes);
  });
  return btoa(packed.join(""));
}

/** A typeface whose characters are unpacked as they are asked for. */
export class Face {
  readonly ascent: number;
  readonly descent: number;
  private readonly bytes: string;
  private readonly starts = new Map<number, number>();

  constructor(packed: PackedFace) {
    this.ascent = packed.ascent;
    this.descent = packed.descent;
    const bytes = (this.bytes = atob(packed.bitmaps));
    for (let start = 0; start < bytes.length;) {
      this.starts.set(bytes.charCodeAt(start) | (bytes.charCodeAt(start + 1) << 8), start);
      start += HEADER_BYTES + Math.ceil((bytes.charCodeAt(start + 5) * bytes.charCodeAt(start + 6)) / 8);
    }
  }

  bitmap(point: number): Bitmap | undefined {
    const start = this.starts.get(point);
    if (start === undefined) return undefined;
    const signed = (offset: number): number => (this.bytes.charCodeAt(start + offset) << 24) >> 24;
    const width = signed(5);
    const rows = new Array<number>(signed(6)).fill(0);
    for (let row = 0, bit = 0; row < rows.length; row++) {
      for (let x = 0; x < width; x++, bit++) rows[row] |= ((signed(HEADER_BYTES + (bit >> 3)) >> (bit & 7)) & 1) << x;
    }
    return { point, advance: signed(2), left: signed(3), top: signed(4), width, rows };
  }
}
