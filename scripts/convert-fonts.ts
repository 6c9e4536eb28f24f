// Writes src/tv/fonts/faces.json from the X11 fonts of Debian's xfonts-base and xfonts-75dpi. Needs pcf2bdf.
// Usage: npx tsx scripts/convert-fonts.ts [FONT-DIRECTORY]
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { type Bitmap, packBitmaps, type PackedFace } from "../src/tv/fonts/face.ts";

const directory = process.argv[2] ?? "/usr/share/fonts/X11";

type Ranges = readonly (readonly [number, number])[];
const ALL: Ranges = [[0x20, 0xfffd]];
/** Latin-1, Greek, punctuation, arrows and mathematics: all of the machine's own characters. */
const MACHINE: Ranges = [
  [0x20, 0xff],
  [0x391, 0x3c9],
  [0x2010, 0x2026],
  [0x2190, 0x2195],
  [0x2200, 0x2297],
  [0x25ca, 0x25ca],
];
const EUROPEAN: Ranges = [...MACHINE, [0x100, 0x17f], [0x386, 0x45f], [0x20ac, 0x20ac]];

const SOURCES: readonly (readonly [string, Ranges, string])[] = [
  ["misc", ALL, "8x13"],
  ["misc", EUROPEAN, "8x13B 8x13O 9x15 9x15B 10x20 6x10"],
  ["misc", MACHINE, "5x7 4x6"],
  ["75dpi", EUROPEAN, "helvR10 helvB10 helvO10 helvR12 helvB12 helvO12 helvBO12"],
  ["75dpi", EUROPEAN, "timR10 timB10 timI10 timR12 timB12 timI12 timBI12 timR14 timB14 timI14 timBI14"],
  ["75dpi", MACHINE, "helvR08 helvR18 helvB18 helvBO18 timR18 timB24"],
];

function numbersAfter(keyword: string, text: string): number[] {
  const match = new RegExp(`^${keyword} (.*)$`, "m").exec(text);
  if (!match) throw new Error(`The font has no ${keyword}.`);
  return match[1].trim().split(/\s+/).map(Number);
}

function parseCharacter(text: string): Bitmap {
  const [width, height, left, bottom] = numbersAfter("BBX", text);
  const hexRows = text.slice(text.indexOf("BITMAP")).split("\n");
  const rows = hexRows.slice(1, 1 + height).map((hex) => {
    const digits = parseInt(hex, 16)
      .toString(2)
      .padStart(hex.length * 4, "0");
    return parseInt([...digits].reverse().join(""), 2);
  });
  let top = bottom + height;
  while (rows.at(-1) === 0) rows.pop();
  for (; rows[0] === 0; top--) rows.shift();
  const [point] = numbersAfter("ENCODING", text);
  return { point, advance: numbersAfter("DWIDTH", text)[0], left, top, width, rows };
}

function convert(file: string, ranges: Ranges): PackedFace {
  const input = gunzipSync(readFileSync(file));
  const [header, ...characters] = execFileSync("pcf2bdf", { input, maxBuffer: 1 << 26 })
    .toString()
    .split("STARTCHAR");
  const bitmaps = characters
    .map(parseCharacter)
    .filter(({ point }) => ranges.some(([first, last]) => point >= first && point <= last));
  // A line must hold Latin-1's accents and tails, or erasing it would leave them behind.
  const inked = bitmaps.filter(({ point, rows }) => point < 0x100 && rows.length > 0);
  return {
    ascent: Math.max(...numbersAfter("FONT_ASCENT", header), ...inked.map(({ top }) => top)),
    descent: Math.max(...numbersAfter("FONT_DESCENT", header), ...inked.map(({ top, rows }) => rows.length - top)),
    bitmaps: packBitmaps(bitmaps),
  };
}

const faces = SOURCES.flatMap(([folder, ranges, names]) =>
  names.split(" ").map((name) => [name, convert(`${directory}/${folder}/${name}.pcf.gz`, ranges)] as const),
);
writeFileSync("src/tv/fonts/faces.json", `${JSON.stringify(Object.fromEntries(faces), null, 2)}\n`);
