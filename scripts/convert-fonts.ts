// Writes the faces in src/tv/fonts/ from the X11 fonts of Debian's xfonts-base and xfonts-75dpi. Needs pcf2bdf.
// Usage: npx tsx scripts/convert-fonts.ts [FONT-DIRECTORY]
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { type Bitmap, packBitmaps, type PackedFace } from "../src/tv/fonts/face.ts";
import { type Drawing, readFontFile } from "../src/tv/fonts/font-files.ts";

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

/** These come with the machine, in faces.json. The rest go in rare-faces.json. */
const COMMON = ["8x13", "8x13B", "9x15", "5x7", "helvO12"];

function bitmapOf({ code, advance, left, top, rows: lines }: Drawing): Bitmap {
  const rows = lines.map((line) => parseInt(`0${[...line].reverse().join("")}`, 2));
  while (rows.at(-1) === 0) rows.pop();
  for (; rows[0] === 0; top--) rows.shift();
  return { point: code, advance, left, top, width: lines[0]?.length ?? 0, rows };
}

function convert(file: string, ranges: Ranges): PackedFace {
  const input = gunzipSync(readFileSync(file));
  const { ascent, descent, drawings } = readFontFile(execFileSync("pcf2bdf", { input, maxBuffer: 1 << 26 }).toString());
  const wanted = drawings.filter(({ code }) => ranges.some(([first, last]) => code >= first && code <= last));
  return { ascent, descent, bitmaps: packBitmaps(wanted.map(bitmapOf)) };
}

const faces = SOURCES.flatMap(([folder, ranges, names]) =>
  names.split(" ").map((name) => [name, convert(`${directory}/${folder}/${name}.pcf.gz`, ranges)] as const),
);
for (const [file, isCommon] of [
  ["faces", true],
  ["rare-faces", false],
] as const) {
  const chosen = faces.filter(([name]) => COMMON.includes(name) === isCommon);
  writeFileSync(`src/tv/fonts/${file}.json`, `${JSON.stringify(Object.fromEntries(chosen), null, 2)}\n`);
}
