import { elements, list, listOf } from "../lisp/data/cons.ts";
import { Float } from "../lisp/data/numbers.ts";
import { sym } from "../lisp/data/standard-packages.ts";
import type { LispObject, Value } from "../lisp/data/value.ts";
import { arg, argumentType } from "../lisp/runtime/argument-types.ts";
import { LispError } from "../lisp/runtime/errors.ts";
import { primitive } from "../lisp/runtime/primitive.ts";
import * as geometry from "./layout.ts";
import type { Metrics, Part, PlacedPane, Size } from "./layout.ts";

/** A sliced workspace. It never changes: each operation gives a new one. Lisp knows its panes by their order. */
class Layout implements LispObject {
  readonly panes: readonly PlacedPane[];

  constructor(
    readonly root: Part,
    readonly metrics: Metrics,
  ) {
    this.panes = geometry.placePanes(root, metrics);
  }

  pane(index: number): PlacedPane {
    if (index < this.panes.length) return this.panes[index];
    throw new LispError("There is no pane number ~S in the workspace.", [index]);
  }

  with(root: Part): Layout {
    return new Layout(root, this.metrics);
  }

  get typeName(): string {
    return "window-maker:layout";
  }
}

const oneOf = <Name extends string>(...names: Name[]) =>
  argumentType(`one of ${names.map((name) => `:${name}`).join(", ")}`, (value) =>
    names.find((name) => sym(`:${name}`) === value),
  );

const layoutArg = arg.instanceOf("a layout", Layout);
const stackingArg = oneOf("vertical", "horizontal");
const unitArg = oneOf("share", "pixels", "characters", "lines");

const sizeArg = argumentType("a positive number and a unit", (value): Size | undefined => {
  const [number = null, name = null] = elements(value);
  const amount = number instanceof Float ? number.float : number;
  const unit = unitArg.convert(name);
  return typeof amount === "number" && amount > 0 && unit ? { amount, unit } : undefined;
});

const SIDES = { horizontal: [":left", ":right"], vertical: [":above", ":below"] };
const sideName = ({ parent }: PlacedPane, side: number): Value =>
  sym(SIDES[parent?.stacking ?? "vertical"][(side + 1) / 2]);

primitive(
  "window-maker:make-layout",
  "width height char-width side-margins line-height end-margins &optional old",
  [arg.index, arg.index, arg.index, arg.index, arg.index, arg.index, arg.optional(layoutArg)],
  "A workspace of this size with one pane, or sliced like OLD. The margins are those of an ordinary window.",
  (width, height, charWidth, sideMargins, lineHeight, endMargins, old) =>
    new Layout(old?.root ?? geometry.WHOLE_WORKSPACE, {
      width,
      height,
      characters: { each: charWidth, margins: sideMargins },
      lines: { each: lineHeight, margins: endMargins },
    }),
);

primitive(
  "window-maker:layout-panes",
  "layout",
  [layoutArg],
  "A list of (left top right bottom) for each pane.",
  ({ panes }) =>
    listOf(panes.map(({ box: { left, top, width, height } }) => list(left, top, left + width, top + height))),
);

primitive(
  "window-maker:layout-split",
  "layout pane stacking &rest sizes",
  [layoutArg, arg.index, stackingArg, arg.rest(sizeArg)],
  "LAYOUT with PANE cut into SIZES, each (amount unit). The pieces in the unit :SHARE divide what the others leave.",
  (layout, index, stacking, sizes) => {
    if (sizes.length < 2 || !sizes.some(({ unit }) => unit === "share")) {
      throw new LispError("A split needs at least two pieces, and one that takes a share of the space.");
    }
    return layout.with(geometry.splitPane(layout.root, layout.pane(index), stacking, sizes));
  },
);

primitive(
  "window-maker:layout-share",
  "layout pane stacking",
  [layoutArg, arg.index, stackingArg],
  "What fraction PANE is of the area that a proportional slice of it is measured against.",
  (layout, index, stacking) => new Float(geometry.shareOfParent(layout.pane(index), stacking)),
);

primitive(
  "window-maker:layout-units",
  "layout pixels unit",
  [layoutArg, arg.integer, unitArg],
  "How many of UNIT come nearest to PIXELS.",
  ({ metrics }, pixels, unit) => geometry.unitsIn(pixels, unit, metrics),
);

primitive(
  "window-maker:layout-pixels",
  "layout size",
  [layoutArg, sizeArg],
  "The pixels that a pane of a fixed SIZE takes.",
  ({ metrics }, size) => geometry.pixelsOf(size, metrics),
);

primitive(
  "window-maker:layout-heirs",
  "layout pane",
  [layoutArg, arg.index],
  "The sides of PANE, such as :LEFT, on which a neighbour could take its place.",
  (layout, index) => listOf(geometry.heirsOf(layout.pane(index)).map((side) => sideName(layout.pane(index), side))),
);

primitive(
  "window-maker:layout-kill",
  "layout pane side",
  [layoutArg, arg.index, arg.any],
  "LAYOUT without PANE, whose space goes to its neighbour on SIDE.",
  (layout, index, name) => {
    const pane = layout.pane(index);
    const side = geometry.heirsOf(pane).find((each) => sideName(pane, each) === name);
    if (side === undefined) throw new LispError("No pane on the side ~S can take that pane's place.", [name]);
    return layout.with(geometry.killPane(layout.root, pane, side, layout.metrics));
  },
);

primitive(
  "window-maker:layout-tree",
  "layout panes",
  [layoutArg, arg.elements],
  "LAYOUT as a tree whose leaves are PANES. A branch is (stacking (amount unit tree)...); its shares add up to 1.",
  ({ root }, panes) => {
    function tree({ split }: Part): Value {
      if (!split) return panes.shift() ?? null;
      const total = geometry.totalShare(split.parts);
      const parts = split.parts.map((part) => {
        const { amount, unit } = part.size;
        const share = new Float(Math.round((1e4 * amount) / total) / 1e4);
        return list(unit === "share" ? share : amount, sym(`:${unit}`), tree(part));
      });
      return list(sym(`:${split.stacking}`), ...parts);
    }
    return tree(root);
  },
);
