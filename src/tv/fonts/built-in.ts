import { readAsset } from "../../lisp/band/assets.ts";
import type { LispArray } from "../../lisp/data/array.ts";
import { codeToUnicode } from "../../lisp/data/characters.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { variable } from "../../lisp/runtime/primitive.ts";
import { Face, faceAsset, type PackedFace } from "./face.ts";
import commonFaces from "./faces.json" with { type: "json" };
import { ARRAY_CODES, fontArray } from "./font-array.ts";
import { FontExtension, type Glyph, isFunctionKey } from "./font.ts";
import { MOUSE_GLYPH_SIZE, mouseGlyphs } from "./mouse-glyphs.ts";

/** Each font's face, then those that fill its gaps. */
const FONTS: Readonly<Record<string, readonly string[]>> = {
  cptfont: ["8x13"],
  cptfontb: ["8x13B", "8x13"],
  cptfonti: ["8x13O", "8x13"],
  medfnt: ["9x15", "8x13"],
  medfnb: ["9x15B", "9x15", "8x13"],
  bigfnt: ["10x20", "8x13"],
  tvfont: ["6x10"],
  "5x5": ["5x7"],
  tiny: ["4x6"],
  hl7: ["helvR08", "5x7"],
  hl10: ["helvR10", "6x10"],
  hl10b: ["helvB10", "6x10"],
  hl10i: ["helvO10", "6x10"],
  hl12: ["helvR12", "8x13"],
  hl12b: ["helvB12", "8x13"],
  hl12i: ["helvO12", "8x13"],
  hl12bi: ["helvBO12", "8x13"],
  hl18: ["helvR18", "10x20"],
  mets: ["helvB18", "10x20"],
  metsi: ["helvBO18", "10x20"],
  tr8: ["timR10", "6x10"],
  tr8b: ["timB10", "6x10"],
  tr8i: ["timI10", "6x10"],
  tr10: ["timR12", "8x13"],
  tr10b: ["timB12", "8x13"],
  tr10i: ["timI12", "8x13"],
  tr10bi: ["timBI12", "8x13"],
  tr12: ["timR14", "8x13"],
  tr12b: ["timB14", "8x13"],
  tr12i: ["timI14", "8x13"],
  tr12bi: ["timBI14", "8x13"],
  tr18: ["timR18", "10x20"],
  "43vxms": ["timB24", "10x20"],
};

const faces = new Map<string, Face>();

/** The faces that every user sees come with the machine. The others are fetched when first wanted. */
function packedFace(name: string): PackedFace {
  const common: Partial<Record<string, PackedFace>> = commonFaces;
  return common[name] ?? (JSON.parse(new TextDecoder().decode(readAsset(faceAsset(name)))) as PackedFace);
}

function faceNamed(name: string): Face {
  let face = faces.get(name);
  if (!face) faces.set(name, (face = new Face(packedFace(name))));
  return face;
}

/** The glyphs of a list of faces, all cut to the height of the first. */
class FaceGlyphs extends FontExtension {
  readonly height: number;
  readonly baseline: number;
  private readonly fixedWidth: number | undefined;
  private readonly made = new Map<number, Glyph | undefined>();

  constructor(private readonly names: readonly string[]) {
    super();
    const face = faceNamed(names[0]);
    this.baseline = face.ascent;
    this.height = face.ascent + face.descent;
    const [narrow, wide] = [..."iW"].map((letter) => face.bitmap(letter.charCodeAt(0))?.advance);
    this.fixedWidth = narrow === wide ? wide : undefined;
  }

  glyph(code: number): Glyph | undefined {
    if (!this.made.has(code)) this.made.set(code, isFunctionKey(code) ? undefined : this.make(codeToUnicode(code)));
    return this.made.get(code);
  }

  private make(point: number): Glyph | undefined {
    for (const name of this.names) {
      const bitmap = faceNamed(name).bitmap(point);
      if (!bitmap) continue;
      const rows = Array.from({ length: this.height }, (_, row) => bitmap.rows[row - this.baseline + bitmap.top] ?? 0);
      return { advance: this.fixedWidth ?? bitmap.advance, left: bitmap.left, rows };
    }
    return undefined;
  }
}

function textFont(name: Sym, faceNames: readonly string[]): LispArray {
  const extension = new FaceGlyphs(faceNames);
  const glyphs = Array.from({ length: ARRAY_CODES }, (_, code) => extension.glyph(code));
  const { height, baseline } = extension;
  return fontArray(name, glyphs, { height, baseline, charWidth: glyphs["0".charCodeAt(0)]?.advance ?? 0, extension });
}

/** Defines a font's variable so that the font is made when the variable is first read. Boot pays for few of them. */
function defineFont(name: string, documentation: string, make: (symbol: Sym) => LispArray): void {
  const symbol = variable(`fonts:${name}`, null, documentation);
  const settle = (value: Value | undefined): Value | undefined => {
    Object.defineProperty(symbol.globalCell, "value", { value, writable: true, enumerable: true });
    return value;
  };
  Object.defineProperty(symbol.globalCell, "value", { get: () => settle(make(symbol)), set: settle });
}

for (const [name, faceNames] of Object.entries(FONTS)) {
  defineFont(name, `A font made from the X11 face ${faceNames[0]}.`, (symbol) => textFont(symbol, faceNames));
}

defineFont("mouse", "The shapes of the mouse cursor.", (symbol) => {
  const size = MOUSE_GLYPH_SIZE;
  return fontArray(symbol, mouseGlyphs(), { height: size, baseline: size, charWidth: size, extension: null });
});
