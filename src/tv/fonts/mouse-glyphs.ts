import { list, listOf } from "../../lisp/data/cons.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import type { Glyph } from "./font.ts";

export const MOUSE_GLYPH_SIZE = 16;

/** Rows of `#` for ink and `.` for none. The hot spot is `@` if it has ink and `o` if not. */
type Picture = readonly string[];

const picture = (text: string): Picture => text.trim().split(/\s+/);
const mirrored = (rows: Picture): Picture => rows.map((row) => [...row].reverse().join(""));
const flipped = (rows: Picture): Picture => rows.toReversed();
const transposed = (rows: Picture): Picture => [...rows[0]].map((_, x) => rows.map((row) => row[x]).join(""));

const SLANTED = picture(`
  @........  ##.......  ###......  ####.....  #####....  ######...  #######..  ########.  #########
  #####....  ##.###...  #...##...  ....###..  .....##..  .....##..`);
const THIN = picture(`
  ...@...  ..###..  .#####.  ##.#.##  #..#..#  ...#...  ...#...  ...#...  ...#...  ...#...  ...#...  ...#...`);
const THIN_DOUBLE = picture(`
  ...#...  ..###..  .#####.  #..#..#  ...#...  ...#...  ...@...  ...#...  ...#...  #..#..#  .#####.  ..###..  ...#...`);
const THICK = picture(`
  .....@.....  ....###....  ...#####...  ..#######..  .#########.  ###########
  ...#####...  ...#####...  ...#####...  ...#####...  ...#####...  ...#####...`);
const THICK_DOUBLE = picture(`
  ....#....  ...###...  ..#####..  .#######.  #########  ...###...  ...###...  ...#@#...
  ...###...  ...###...  #########  .#######.  ..#####..  ...###...  ....#....`);
const CROSS = picture(`
  ##.....##  ###...###  .###.###.  ..#####..  ...#@#...  ..#####..  .###.###.  ###...###  ##.....##`);
const CORNER = picture(`
  @###########  ############  ##..........  ##..........  ##..........  ##..........
  ##..........  ##..........  ##..........  ##..........  ##..........  ##..........`);
const HOURGLASS = picture(`
  #########  #.......#  .#.....#.  .#######.  ..#####..  ...###...  ....@....
  ...#.#...  ..#.#.#..  .#.....#.  .#..#..#.  #..###..#  #########`);
const PLUS = picture(`
  .....#.....  .....#.....  .....#.....  .....#.....  ...........  ####.o.####
  ...........  .....#.....  .....#.....  .....#.....  .....#.....`);
const DOT = picture(`.###.  #####  ##@##  #####  .###.`);

/** Each shape's name and its code in the mouse font. */
const shapes = (): (readonly [string, number, Picture])[] => [
  ["up-arrow", 0, THIN],
  ["right-arrow", 1, mirrored(transposed(THIN))],
  ["down-arrow", 2, flipped(THIN)],
  ["left-arrow", 3, transposed(THIN)],
  ["up-down-arrow", 4, THIN_DOUBLE],
  ["left-right-arrow", 5, transposed(THIN_DOUBLE)],
  ["north-west-arrow", 6, SLANTED],
  ["cross", 7, CROSS],
  ["thick-up-arrow", 8, THICK],
  ["thick-right-arrow", 9, mirrored(transposed(THICK))],
  ["thick-down-arrow", 10, flipped(THICK)],
  ["thick-left-arrow", 11, transposed(THICK)],
  ["thick-up-down-arrow", 12, THICK_DOUBLE],
  ["thick-left-right-arrow", 13, transposed(THICK_DOUBLE)],
  ["dot", 14, DOT],
  ["upper-left-corner", 15, CORNER],
  ["lower-right-corner", 16, flipped(mirrored(CORNER))],
  ["hourglass", 17, HOURGLASS],
  ["plus", 18, PLUS],
  ["north-east-arrow", 25, mirrored(SLANTED)],
];

function glyphOf(rows: Picture): Glyph {
  const bitsOf = (row = ""): number =>
    [...row].reduce((bits, pixel, x) => bits | (Number("#@".includes(pixel)) << x), 0);
  return {
    advance: rows[0].length,
    left: 0,
    rows: Array.from({ length: MOUSE_GLYPH_SIZE }, (_, y) => bitsOf(rows[y])),
  };
}

/** The characters of the mouse font, by code. */
export function mouseGlyphs(): (Glyph | undefined)[] {
  const glyphs = new Array<Glyph | undefined>(128).fill(undefined);
  for (const [, code, rows] of shapes()) glyphs[code] = glyphOf(rows);
  return glyphs;
}

primitive("tv:%mouse-glyphs", "", [], "A list of (name code hot-x hot-y) for the shapes of the mouse font.", () =>
  listOf(
    shapes().map(([name, code, rows]) => {
      const hotY = rows.findIndex((row) => /[@o]/.test(row));
      return list(sym(`:${name}`), code, rows[hotY].search(/[@o]/), hotY);
    }),
  ),
);
