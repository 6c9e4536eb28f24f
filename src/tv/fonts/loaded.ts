import { codeToUnicode } from "../../lisp/data/characters.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { ARRAY_CODES, fontArray } from "./font-array.ts";
import { type Drawing, type FontFile, FontFileError, readFontFile } from "./font-files.ts";
import { FontExtension, type Glyph, isFunctionKey } from "./font.ts";

/** The 32 pixels of a row from `start` on, leftmost in the low bit. */
const wordOf = (row: string, start: number): number =>
  [...row.slice(start, start + 32)].reduce((word, pixel, index) => word | (Number(pixel) << index), 0);

class FileGlyphs extends FontExtension {
  private readonly drawings: ReadonlyMap<number, Drawing>;
  private readonly made = new Map<number, Glyph | undefined>();

  constructor(private readonly file: FontFile) {
    super();
    this.drawings = new Map(file.drawings.map((drawing) => [drawing.code, drawing]));
  }

  glyph(code: number): Glyph | undefined {
    if (!this.made.has(code)) this.made.set(code, isFunctionKey(code) ? undefined : this.make(code));
    return this.made.get(code);
  }

  private make(code: number): Glyph | undefined {
    const { ascent, descent, isUnicode } = this.file;
    const drawing = this.drawings.get(isUnicode ? codeToUnicode(code) : code);
    if (!drawing) return undefined;
    const lines = Array.from({ length: ascent + descent }, (_, row) => drawing.rows[row - ascent + drawing.top] ?? "");
    const length = Math.ceil(Math.max(1, ...lines.map((line) => line.lastIndexOf("1") + 1)) / 32);
    const [rows, ...further] = Array.from({ length }, (_, strip) => lines.map((line) => wordOf(line, 32 * strip)));
    return { advance: Math.max(0, drawing.advance), left: drawing.left, rows, further };
  }
}

function parse(text: string, source: string): FontFile {
  try {
    return readFontFile(text);
  } catch (error) {
    if (!(error instanceof FontFileError)) throw error;
    throw new LispError("~A cannot be read as a font. ~A", [lispString(source), lispString(error.message)]);
  }
}

primitive(
  "tv:%parse-font",
  "text name source",
  [arg.text, arg.symbol, arg.text],
  "A font called NAME, from the TEXT of an AST or BDF file. SOURCE names the file in any error.",
  (text, name, source) => {
    const file = parse(text, source);
    const extension = new FileGlyphs(file);
    const glyphs = Array.from({ length: ARRAY_CODES }, (_, code) => extension.glyph(code));
    const typical = extension.glyph("0".charCodeAt(0)) ?? extension.glyph("m".charCodeAt(0)) ?? file.drawings[0];
    const charWidth = Math.max(1, typical.advance);
    return fontArray(name, glyphs, { height: file.ascent + file.descent, baseline: file.ascent, charWidth, extension });
  },
);
