import { elements } from "../../lisp/data/cons.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import type { Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { nativeFunction } from "../../lisp/runtime/primitive.ts";
import { call, type Task } from "../../lisp/runtime/task.ts";
import type { WindowText } from "../ports.ts";
import { frameBuffer, isCovered } from "../raster/display.ts";
import { rasterOf } from "../raster/raster.ts";
import { leftOf, linesOf, type SeenMark, seenMarks, type TextLine } from "../raster/text-lines.ts";
import {
  bottomMargin,
  leftMargin,
  outsideRaster,
  sheetHeight,
  sheetNumber,
  sheetSlot,
  sheetWidth,
  topMargin,
} from "./sheet-raster.ts";

const SCREENS = ["tv:main-screen", "tv:who-line-screen", "color:color-screen"];

const xOffset = sheetNumber("x-offset");
const yOffset = sheetNumber("y-offset");
const lineHeight = sheetNumber("line-height");
const nameOf = sheetSlot("name");
const inferiorsOf = sheetSlot("inferiors");
const exposedInferiorsOf = sheetSlot("exposed-inferiors");
const exposedFlagOf = sheetSlot("exposed-p");
const shownPartsOf = sheetSlot("shown-parts");

/** A sheet, its place on the display, and the text that shows in it and not in its inferiors. */
interface Region {
  readonly sheet: Value;
  readonly x: number;
  readonly y: number;
  /** Lower is nearer the top of the pile. The panes of a frame share its rank. */
  readonly rank: number;
  readonly isExposed: boolean;
  readonly inferiors: readonly Region[];
  readonly marks: SeenMark[];
}

function regionOf(sheet: Value, x: number, y: number, rank: number, isExposed: boolean, isScreen = false): Region {
  const exposed = elements(exposedInferiorsOf(sheet));
  const inferiors = elements(inferiorsOf(sheet)).flatMap((inferior, index) => {
    const isShown = exposed.includes(inferior);
    if (!isShown && shownPartsOf(inferior) === null) return [];
    const own = isScreen ? index : isShown ? rank : rank + 0.5;
    return [regionOf(inferior, x + xOffset(inferior), y + yOffset(inferior), own, isExposed && isShown)];
  });
  return { sheet, x, y, rank, isExposed, inferiors, marks: [] };
}

function holds({ sheet, x, y }: Region, mark: SeenMark): boolean {
  return mark.middle >= x && mark.middle < x + sheetWidth(sheet) && mark.y >= y && mark.y < y + sheetHeight(sheet);
}

/** Inferiors are kept from the top of the pile down, so the first that holds a mark is the one that shows it. */
function assign(region: Region, mark: SeenMark): void {
  const inferior = region.inferiors.find((each) => holds(each, mark));
  if (inferior) assign(inferior, mark);
  else region.marks.push(mark);
}

/** In reading order. A frame's own text comes before its panes if it starts above them. */
function flatten(region: Region): Region[] {
  const inner = region.inferiors.toSorted((a, b) => a.y - b.y || a.x - b.x).flatMap(flatten);
  const comesFirst = inner.length === 0 || region.marks.some((mark) => mark.y < inner[0].y);
  return comesFirst ? [region, ...inner] : [...inner, region];
}

function* visibleRegions(): Task<Region[]> {
  yield call(sym("tv:who-line-update"));
  let regions: Region[] = [];
  // A blinking character is part of the text even in the moment when it is dark.
  yield call(
    sym("tv:call-with-blinkers-hidden"),
    nativeFunction(null, () => void (regions = readRegions())),
  );
  return regions;
}

function readRegions(): Region[] {
  const [main, whoLine, color] = SCREENS.map((name) => sym(name).value ?? null);
  const marks = seenMarks(rasterOf(frameBuffer().array));
  if (isCovered()) return [{ sheet: main, x: 0, y: 0, rank: 0, isExposed: false, inferiors: [], marks }];
  const screen = regionOf(main, 0, 0, Number.MAX_SAFE_INTEGER - 1, true, true);
  const bottom = { ...regionOf(whoLine, 0, yOffset(whoLine), Number.MAX_SAFE_INTEGER, false), inferiors: [] };
  for (const mark of marks) assign(holds(bottom, mark) ? bottom : screen, mark);
  return [...flatten(screen), ...colorRegions(color), bottom];
}

function colorRegions(sheet: Value): Region[] {
  if (exposedFlagOf(sheet) === null) return [];
  const screen = regionOf(sheet, xOffset(sheet), 0, Number.MAX_SAFE_INTEGER - 1, true, true);
  for (const mark of seenMarks(outsideRaster(sheet))) assign(screen, { ...mark, middle: mark.middle + screen.x });
  return flatten(screen);
}

const linesIn = (region: Region): TextLine[] => linesOf(region.marks, region.x + leftMargin(region.sheet));

/** A region's lines, with the blank ones that lie between lines of its inside. */
function textIn(region: Region): string {
  const { sheet } = region;
  const [top, bottom] = [region.y + topMargin(sheet), region.y + sheetHeight(sheet) - bottomMargin(sheet)];
  const rows = linesIn(region).map(({ y, text }, index, lines) => {
    const above = index > 0 ? lines[index - 1].y : -1;
    const blanks = above >= top && y < bottom ? Math.round((y - above) / lineHeight(sheet)) - 1 : 0;
    return `${"\n".repeat(Math.max(0, blanks))}${text}\n`;
  });
  return rows.join("");
}

/** The text now visible: window by window, a line for each row of text, and the who line last. */
export function* screenText(): Task<string> {
  return (yield* visibleRegions()).map(textIn).join("");
}

/** The text of the selected window, or of the whole frame that it is in. It runs no Lisp and disturbs no blinker. */
export function selectedWindowText(): WindowText {
  const regions = readRegions();
  const selected = sym("tv:selected-window").value;
  const isScreen = (region: Region): boolean => region.sheet === sym("tv:main-screen").value;
  const top = regions.find(isScreen)?.inferiors.find((each) => flatten(each).some(({ sheet }) => sheet === selected));
  if (!top) return { name: "No window is selected", text: "" };
  return { name: arg.text.convert(nameOf(top.sheet)) ?? "", text: flatten(top).map(textIn).join("") };
}

interface Place {
  readonly x: number;
  readonly y: number;
}

interface Match extends Place {
  readonly region: Region;
  readonly marks: ReadonlySet<SeenMark>;
  readonly isWholeWords: boolean;
}

const isWordCharacter = (character = " "): boolean => /[\p{L}\p{N}]/u.test(character);

function matchesIn(region: Region, pattern: RegExp): Match[] {
  return linesIn(region).flatMap(({ text, marks }) =>
    [...text.matchAll(pattern)].map(({ 0: found, index }) => {
      const end = index + found.length;
      const matched = marks.slice(index, end).filter((mark) => mark !== undefined);
      const [first, last] = [matched[0], matched[matched.length - 1]];
      const isWholeWords = !isWordCharacter(text[index - 1]) && !isWordCharacter(text[end]);
      const x = (leftOf(first) + leftOf(last) + last.width) >> 1;
      return { x, y: first.y, region, marks: new Set(matched), isWholeWords };
    }),
  );
}

/** Whether the match is all the text of a mouse-sensitive item. */
function* isWholeItem({ x, y, region, marks }: Match): Task<boolean> {
  if (!region.isExposed) return false;
  const edges = yield call(region.sheet, sym(":sensitive-item-edges"), x - region.x, y - region.y);
  if (edges === null) return false;
  const [left, top, right, bottom] = elements(edges) as number[];
  return region.marks.every((mark) => {
    const [markX, markY] = [mark.middle - region.x, mark.y - region.y];
    return marks.has(mark) === (markX >= left && markX < right && markY >= top && markY < bottom);
  });
}

/** The middle of some visible text. Prefers the topmost window, then a whole item, then whole words, then the first. */
export function* findText(text: string): Task<Place | undefined> {
  const words = text.split(/\s+/).filter((word) => word !== "");
  if (words.length === 0) return undefined;
  const pattern = new RegExp(words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join(" +"), "giu");
  const all = (yield* visibleRegions()).flatMap((region) => matchesIn(region, pattern));
  const topRank = all.reduce((rank, match) => Math.min(rank, match.region.rank), Infinity);
  const matches = all.filter((match) => match.region.rank === topRank);
  let best = matches.find((match) => match.isWholeWords) ?? matches.at(0);
  for (const match of matches) {
    if (!(yield* isWholeItem(match))) continue;
    best = match;
    break;
  }
  return best && { x: best.x, y: best.y };
}
