// Reads the two text formats of bitmap fonts: X11's BDF and MIT's AST. Nothing here imports the machine.

/** A character. `left` and `top` place it from the pen on the baseline; a row has a "1" for each black pixel. */
export interface Drawing {
  readonly code: number;
  readonly advance: number;
  readonly left: number;
  readonly top: number;
  readonly rows: readonly string[];
}

export interface FontFile {
  readonly ascent: number;
  readonly descent: number;
  /** If not, the codes are the machine's own. */
  readonly isUnicode: boolean;
  readonly drawings: readonly Drawing[];
}

export class FontFileError extends Error {}

/** The largest size or offset in a font, in pixels. */
const LARGEST = 512;

function measures(found: RegExpExecArray | null, count: number, what: string, where: string): number[] {
  const numbers = found?.[1].trim().split(/\s+/).slice(0, count).map(Number) ?? [];
  if (numbers.length < count || !numbers.every(Number.isInteger)) {
    throw new FontFileError(`${where} has no ${what} in whole numbers.`);
  }
  if (numbers.some((number) => Math.abs(number) > LARGEST)) {
    throw new FontFileError(`${where} has a ${what} beyond the limit of ${LARGEST} pixels.`);
  }
  return numbers;
}

const property = (keyword: string, text: string): RegExpExecArray | null =>
  new RegExp(`^[ \\t]*${keyword}[ \\t]+(.*)$`, "im").exec(text);

/** What a BDF font's codes mean. A character set that the host does not know is taken to agree with Unicode. */
function toUnicodeFor(header: string): (code: number) => number {
  const name = ["CHARSET_REGISTRY", "CHARSET_ENCODING"].map((keyword) => property(keyword, header)?.[1]).join("-");
  const label = name.replace(/["\s]/g, "").replace(/^microsoft-/i, "");
  if (/^ISO(8859|10646)-1$/i.test(label)) return (code) => code;
  try {
    const decoder = new TextDecoder(label);
    return (code) => (code < 256 ? decoder.decode(Uint8Array.of(code)).charCodeAt(0) : code);
  } catch {
    return (code) => code;
  }
}

function readBdfCharacter(text: string, header: string, toUnicode: (code: number) => number): Drawing[] {
  const where = `The character ${text.trim().split("\n", 1)[0].trim()}`;
  const code = Number.parseInt(property("ENCODING", text)?.[1] ?? "");
  if (Number.isNaN(code)) throw new FontFileError(`${where} has no ENCODING.`);
  if (code < 0) return [];
  const [width, height, left, bottom] = measures(property("BBX", text), 4, "BBX", where);
  const [advance] = measures(property("DWIDTH", text) ?? property("DWIDTH", header), 1, "DWIDTH", where);
  const lines = /^\s*BITMAP\b([^]*?)ENDCHAR/im.exec(text)?.[1].match(/\S+/g) ?? [];
  if ((width > 0 && lines.length !== height) || lines.some((line) => !/^[\da-f]+$/i.test(line))) {
    throw new FontFileError(`${where} does not have ${height} rows of hexadecimal digits.`);
  }
  const bits = (hex: string): string => BigInt(`0x1${hex}`).toString(2).slice(1);
  const rows = lines.map((line) => bits(line).slice(0, width));
  return [{ code: toUnicode(code), advance, left, top: bottom + height, rows }];
}

function readBdf(text: string): FontFile {
  if (!/^\s*ENDFONT/im.test(text)) throw new FontFileError("It ends before its ENDFONT.");
  const [header, ...characters] = text.split(/^[ \t]*STARTCHAR/im);
  const toUnicode = toUnicodeFor(header);
  const [, height, , bottom] = measures(property("FONTBOUNDINGBOX", header), 4, "FONTBOUNDINGBOX", "The font");
  const given = (keyword: string, otherwise: number): number =>
    property(keyword, header) ? measures(property(keyword, header), 1, keyword, "The font")[0] : otherwise;
  const drawings = characters.flatMap((each) => readBdfCharacter(each, header, toUnicode));
  // A line must hold Latin-1's accents and tails, or erasing it would leave them behind.
  const inked = drawings.filter(({ code, rows }) => code < 0x100 && rows.some((row) => row.includes("1")));
  const firstInk = ({ rows }: Drawing): number => rows.findIndex((row) => row.includes("1"));
  const lastInk = ({ rows }: Drawing): number => rows.findLastIndex((row) => row.includes("1"));
  return {
    ascent: Math.max(given("FONT_ASCENT", height + bottom), ...inked.map((each) => each.top - firstInk(each))),
    descent: Math.max(given("FONT_DESCENT", -bottom), ...inked.map((each) => lastInk(each) + 1 - each.top)),
    isUnicode: true,
    drawings,
  };
}

/** In an AST file each number is followed by what it is. */
function labelled(label: string, text: string, where: string): number {
  return measures(new RegExp(`^[ \\t]*(-?\\d+)\\.?[ \\t]+${label}`, "im").exec(text), 1, label, where)[0];
}

/** A page for each character: its code in octal, three measures in decimal, and its picture drawn in any ink. */
function readAst(text: string): FontFile {
  const [header, ...pages] = text.replaceAll("\f", "\n").split(/^(?=[ \t]*\d+[ \t]+CHARACTER CODE)/im);
  const [height, ascent] = ["HEIGHT", "BASE ?LINE"].map((label) => labelled(label, header, "The font"));
  const drawings = pages.map((page) => {
    const digits = page.trim().split(/\s/, 1)[0];
    const where = `The character ${digits}`;
    if (!/^[0-3]?[0-7]?[0-7]$/.test(digits)) throw new FontFileError(`${where} is not an octal code from 0 to 377.`);
    const [width, advance, kern] = ["RASTER WIDTH", "CHARACTER WIDTH", "LEFT KERN"].map((label) =>
      labelled(label, page, where),
    );
    const lines = page.split(/LEFT KERN.*\n?/i)[1].split("\n", height);
    const untabbed = (line: string): string =>
      line.split("\t").reduce((done, next) => done.padEnd((done.length | 7) + 1) + next);
    const rows = lines.map((line) => untabbed(line).slice(0, width).replace(/\S/g, "1").replace(/\s/g, "0"));
    return { code: Number.parseInt(digits, 8), advance, left: 0 - kern, top: ascent, rows };
  });
  return { ascent, descent: height - ascent, isUnicode: false, drawings };
}

/** Tells the format from the text itself. */
export function readFontFile(contents: string): FontFile {
  const text = contents.replace(/\r\n?/g, "\n");
  const reader = /^\s*STARTFONT/im.test(text) ? readBdf : /\d[ \t]+KSTID/i.test(text) ? readAst : undefined;
  if (!reader)
    throw new FontFileError("It is neither a BDF file, which has a STARTFONT, nor an AST file, with a KSTID.");
  const font = reader(text);
  if (font.drawings.length === 0) throw new FontFileError("It has no characters.");
  if (font.ascent + font.descent <= 0) throw new FontFileError("Its lines have no height.");
  return font;
}
