import { bool, sym } from "../../lisp/data/standard-packages.ts";
import { values, type Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { drawCodes } from "../../tv/fonts/draw-text.ts";
import { bitblt } from "../../tv/raster/bitblt.ts";
import { fillRectangle } from "../../tv/raster/fill.ts";
import { ALU_ANDCA, ALU_IOR, ALU_SETA, ALU_XOR, type Raster } from "../../tv/raster/raster.ts";
import { insideArg } from "../../tv/sheets/sheet-raster.ts";
import { typographyOf, type Typography } from "../layout/typography.ts";
import { bpArg, bpIn, intervalArg, rangeOf, setting } from "../text/arguments.ts";
import type { Mark, Text } from "../text/text.ts";
import { View, type Highlight, type Shape, type Surface } from "./view.ts";

const viewArg = arg.instanceOf("a view", View);

function shapeOf(text: Text, width: number, height: number): Shape {
  const { metrics, rowHeight } = typographyOf(text);
  return { metrics, width, height, rowHeight, rowCount: Math.max(Math.floor(height / rowHeight), 1) };
}

primitive(
  "zwei:%make-view",
  "interval",
  [intervalArg],
  "The redisplay state for a new window.",
  (text) => new View(text, shapeOf(text, 0, 0)),
);

primitive(
  "zwei:%fit-view",
  "view width height",
  [viewArg, arg.integer, arg.integer],
  "Tells a view its window's inside size. Returns how many rows fit, their height, and that of their characters.",
  (view, width, height) => {
    const shape = shapeOf(view.top.text, width, height);
    view.reshape(shape);
    return values(shape.rowCount, shape.rowHeight, typographyOf(view.top.text).characterHeight);
  },
);

primitive("zwei:%view-show", "view bp", [viewArg, bpArg], "Starts the view at the row of BP.", (view, bp) =>
  view.show(bp.text, bp.index),
);

primitive(
  "zwei:%view-extent",
  "view",
  [viewArg],
  "Bps at the start of the view's first and last rows, and whether there is text below it.",
  (view) => {
    const rows = view.rows();
    const last = rows[rows.length - 1];
    const moreBelow = last.next !== undefined && last.next < view.top.text.length;
    return values(bpIn(view.top, view.top.index), bpIn(view.top, last.start), bool(moreBelow));
  },
);

primitive("zwei:%invalidate-view", "view", [viewArg], "Has the next painting draw every row.", (view) =>
  view.invalidate(),
);

primitive(
  "zwei:%view-place",
  "view bp row",
  [viewArg, bpArg, arg.index],
  "Scrolls so that BP is in that row of the view.",
  (view, bp, row) => view.placeAt(bp.index, row),
);

primitive(
  "zwei:%view-truncate",
  "view flag",
  [viewArg, arg.boolean],
  "Says whether long lines are cut off at the edge, rather than continued.",
  (view, flag) => view.truncate(flag),
);

primitive(
  "zwei:%view-follow",
  "view bp",
  [viewArg, bpArg],
  "Scrolls truncated lines sideways to show BP.",
  (view, bp) => view.follow(bp.index),
);

primitive("zwei:%view-scroll", "view rows", [viewArg, arg.integer], "Moves the text up so many rows.", (view, rows) =>
  view.scroll(rows),
);

primitive(
  "zwei:%view-locate",
  "view bp",
  [viewArg, bpArg],
  "The x, y and width of the character after BP, or NIL if it is not in the view.",
  (view, bp) => {
    const place = bp.text === view.top.text ? view.locate(bp.index) : undefined;
    return place && values(place.x, place.y, place.width);
  },
);

primitive(
  "zwei:%view-bp",
  "view x y",
  [viewArg, arg.integer, arg.integer],
  "The place in the text that is nearest to a point of the window's inside.",
  (view, x, y) => bpIn(view.top, view.indexAt(x, y)),
);

function surfaceOf(raster: Raster, typography: Typography, isReversed: boolean): Surface {
  const [ink, paper] = isReversed ? [ALU_ANDCA, ALU_IOR] : [ALU_IOR, ALU_ANDCA];
  return {
    erase: (x, y, width, height) => fillRectangle(raster, x, y, width, height, paper),
    invert: (x, y, width, height) => fillRectangle(raster, x, y, width, height, ALU_XOR),
    // Rows that move down go last first, or they would overwrite those still to be moved.
    move: (fromY, toY, height) =>
      bitblt(ALU_SETA, raster.right, toY > fromY ? -height : height, raster, 0, fromY, raster, 0, toY),
    drawCharacter(character, x, y) {
      const font = typography.fontFor(character);
      const glyphs = typography.glyphsOf(character);
      drawCodes(raster, font, glyphs, 0, glyphs.length, x, y + typography.baseline - font.baseline, ink);
    },
  };
}

function highlightOf(a: Mark, b: Mark, style: Value): Highlight {
  const [start, end] = rangeOf(a, b);
  const toMargin = setting("*region-right-marking-mode*") !== null;
  return { start, end, toMargin, style: style === sym(":reverse-video") ? "reverse-video" : "underline" };
}

primitive(
  "zwei:%paint-view",
  "view sheet &optional bp1 bp2 reverse-video-p",
  [viewArg, insideArg, arg.optional(bpArg), arg.optional(bpArg), arg.optional(arg.boolean)],
  "Draws what has changed on a prepared sheet, with the text between two bps marked as the region.",
  (view, raster, a, b, isReversed = false) =>
    view.paint(
      surfaceOf(raster, typographyOf(view.top.text), isReversed),
      a && b && highlightOf(a, b, setting("*region-marking-mode*")),
    ),
);
