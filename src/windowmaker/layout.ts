/** `vertical` parts lie one above another, as in a constraint frame. */
export type Stacking = "vertical" | "horizontal";

/** A fixed size, or with `share` a weight by which the parts of a split divide what the fixed ones leave. */
export interface Size {
  readonly amount: number;
  readonly unit: "share" | "pixels" | "characters" | "lines";
}

export interface Part {
  readonly size: Size;
  /** Left out for a pane. */
  readonly split?: Split;
}

/** At least two parts, of which at least one has a share. */
export interface Split {
  readonly stacking: Stacking;
  readonly parts: readonly Part[];
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** The workspace's size, and what turns characters and lines into pixels: so many each, plus a window's margins. */
export interface Metrics {
  readonly width: number;
  readonly height: number;
  readonly characters: { readonly each: number; readonly margins: number };
  readonly lines: { readonly each: number; readonly margins: number };
}

/** A pane, and where it is in the tree and in the workspace. */
export interface PlacedPane {
  readonly part: Part;
  readonly box: Box;
  readonly parent: Split | undefined;
  /** The pixels that each part of the parent takes. */
  readonly extents: readonly number[];
}

export const WHOLE_WORKSPACE: Part = { size: { amount: 1, unit: "share" } };

const isShared = ({ size }: { size: Size }): boolean => size.unit === "share";
const sum = (numbers: readonly number[]): number => numbers.reduce((total, n) => total + n, 0);
export const totalShare = (parts: readonly Part[]): number =>
  sum(parts.filter(isShared).map(({ size }) => size.amount));

export function pixelsOf({ amount, unit }: Size, metrics: Metrics): number {
  return unit === "characters" || unit === "lines" ? amount * metrics[unit].each + metrics[unit].margins : amount;
}

function extentsOf({ parts }: Split, available: number, metrics: Metrics): number[] {
  let room = available;
  const fixed = parts.map((part) => {
    const extent = isShared(part) ? 0 : Math.min(room, pixelsOf(part.size, metrics));
    room -= extent;
    return extent;
  });
  // Rounding the running total, not each share, leaves no pixel over.
  const edgeAfter = (count: number): number =>
    Math.round((room * totalShare(parts.slice(0, count))) / totalShare(parts));
  return fixed.map((extent, i) => extent + edgeAfter(i + 1) - edgeAfter(i));
}

/** The panes in order: left to right and top to bottom within each split. */
export function placePanes(root: Part, metrics: Metrics): PlacedPane[] {
  function place(part: Part, box: Box, parent: Split | undefined, extents: readonly number[]): PlacedPane[] {
    const { split } = part;
    if (!split) return [{ part, box, parent, extents }];
    const [start, extent] = split.stacking === "vertical" ? (["top", "height"] as const) : (["left", "width"] as const);
    const inner = extentsOf(split, box[extent], metrics);
    return split.parts.flatMap((each, i) =>
      place(each, { ...box, [start]: box[start] + sum(inner.slice(0, i)), [extent]: inner[i] }, split, inner),
    );
  }
  return place(root, { left: 0, top: 0, width: metrics.width, height: metrics.height }, undefined, []);
}

function mapParts(part: Part, change: (part: Part) => Part | undefined): Part {
  const changed = change(part);
  if (changed || !part.split) return changed ?? part;
  return { ...part, split: { ...part.split, parts: part.split.parts.map((each) => mapParts(each, change)) } };
}

/** Gives a split other parts. A split of one part is just that part. */
const replaceParts = (root: Part, split: Split, parts: readonly Part[]): Part =>
  mapParts(root, (part) =>
    part.split === split ? { ...part, split: parts.length === 1 ? parts[0].split : { ...split, parts } } : undefined,
  );

/** Whether the pieces of a pane can become its parent's own parts, without moving the other panes. */
function joinsParent({ part, parent }: PlacedPane, stacking: Stacking, isAllShared: boolean): boolean {
  if (parent?.stacking !== stacking || !isShared(part)) return false;
  return isAllShared || parent.parts.filter(isShared).length === 1;
}

/** What fraction the pane is of the area that a proportional slice is measured against. */
export const shareOfParent = (pane: PlacedPane, stacking: Stacking): number =>
  pane.parent && joinsParent(pane, stacking, true) ? pane.part.size.amount / totalShare(pane.parent.parts) : 1;

/** Cuts a pane into pieces of these sizes. Their shares count only against each other. */
export function splitPane(root: Part, pane: PlacedPane, stacking: Stacking, sizes: readonly Size[]): Part {
  const pieces = sizes.map((size) => ({ size }));
  const { part, parent } = pane;
  if (!parent || !joinsParent(pane, stacking, pieces.every(isShared))) {
    return mapParts(root, (each) => (each === part ? { ...part, split: { stacking, parts: pieces } } : undefined));
  }
  const scale = part.size.amount / totalShare(pieces);
  const scaled = pieces.map(({ size }) => ({
    size: isShared({ size }) ? { ...size, amount: size.amount * scale } : size,
  }));
  return replaceParts(root, parent, parent.parts.toSpliced(parent.parts.indexOf(part), 1, ...scaled));
}

/** The neighbours that could take a pane's place: -1 is the one before it, and 1 the one after. */
export function heirsOf({ part, parent }: PlacedPane): number[] {
  return parent ? [-1, 1].filter((side) => parent.parts[parent.parts.indexOf(part) + side] !== undefined) : [];
}

/** Removes a pane and gives its space to the neighbour on one side. The other panes stay where they are. */
export function killPane(root: Part, { part, parent, extents }: PlacedPane, side: number, metrics: Metrics): Part {
  if (!parent) return root;
  const index = parent.parts.indexOf(part);
  const heir = parent.parts[index + side];
  const hasOnlyShares = isShared(part) && isShared(heir);
  const heirMustShare = !parent.parts.some((each) => each !== part && isShared(each));
  const parts = parent.parts.map((each, i): Part => {
    if (hasOnlyShares) return each === heir ? resized(each, each.size.amount + part.size.amount) : each;
    const pixels = extents[i] + (each === heir ? extents[index] : 0);
    if (isShared(each) || (each === heir && heirMustShare)) return resized(each, Math.max(1, pixels), "share");
    return each === heir ? resized(each, unitsIn(pixels, each.size.unit, metrics)) : each;
  });
  return replaceParts(root, parent, parts.toSpliced(index, 1));
}

const resized = (part: Part, amount: number, unit = part.size.unit): Part => ({ ...part, size: { amount, unit } });

/** The whole number of units that comes nearest to filling so many pixels. */
export function unitsIn(pixels: number, unit: Size["unit"], metrics: Metrics): number {
  if (unit !== "characters" && unit !== "lines") return pixels;
  return Math.max(1, Math.round((pixels - metrics[unit].margins) / metrics[unit].each));
}
