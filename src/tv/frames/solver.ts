import type { Value } from "../../lisp/data/value.ts";
import type { Task } from "../../lisp/runtime/task.ts";
import type { Part, Section, Unit } from "./constraints.ts";

export type Edges = readonly [left: number, top: number, right: number, bottom: number];

/** The room a computed constraint may take: what is left now, and what was left when its group began. */
export interface Room {
  readonly remaining: readonly [width: number, height: number];
  readonly total: readonly [width: number, height: number];
  readonly vertical: boolean;
}

/** What only the frame's panes know. */
export interface PaneOracle {
  /** The size of one unit, and of the margins that a pane needs besides. */
  measure(unit: Unit, vertical: boolean): Task<readonly [size: number, margins: number]>;
  compute(name: Value, constraint: Value, room: Room): Task<number>;
}

export interface Placement {
  readonly part: Part;
  readonly edges: Edges;
}

/** 0.29 of 100 is 29, although the product of those doubles is just below. */
const ROUNDING_SLACK = 1e-6;

function* wantedSize(part: Part, room: Room, sharers: number, oracle: PaneOracle): Task<number> {
  const { size, limit } = part;
  const axis = room.vertical ? 1 : 0;
  function* scale(unit: Unit | undefined): Task<readonly [number, number]> {
    return unit ? yield* oracle.measure(unit, room.vertical) : [1, 0];
  }

  let pixels: number;
  if (size.kind === "even") pixels = Math.floor(room.remaining[axis] / sharers);
  else if (size.kind === "computed") pixels = yield* oracle.compute(part.name, size.constraint, room);
  else {
    const [step, margins] = yield* scale(size.unit);
    const share = (size.amount * room.total[axis] + ROUNDING_SLACK - margins) / step;
    pixels = margins + step * (size.kind === "fixed" ? size.amount : Math.floor(share));
  }
  if (!limit) return pixels;
  const [step, margins] = yield* scale(limit.unit);
  return Math.max(
    margins + step * (limit.minimum ?? 0),
    Math.min(pixels, margins + step * (limit.maximum ?? Infinity)),
  );
}

/** Where each pane and blank area of a section goes. When room runs out, parts get what is left, down to nothing. */
export function* solve(section: Section, edges: Edges, oracle: PaneOracle): Task<Placement[]> {
  const { vertical } = section;
  const [left, top, right, bottom] = edges;
  const extent = (length: number): [number, number] => (vertical ? [right - left, length] : [length, bottom - top]);
  const sizes = new Map<Part, number>();
  let remaining = Math.max(0, vertical ? bottom - top : right - left);
  for (const group of section.groups) {
    const total = extent(remaining);
    for (const [index, part] of group.entries()) {
      const wanted = yield* wantedSize(
        part,
        { remaining: extent(remaining), total, vertical },
        group.length - index,
        oracle,
      );
      const size = Math.max(0, Math.min(wanted, remaining));
      sizes.set(part, size);
      remaining -= size;
    }
  }

  const placements: Placement[] = [];
  let start = vertical ? top : left;
  for (const part of section.parts) {
    const end = start + (sizes.get(part) ?? 0);
    const area: Edges = vertical ? [left, start, right, end] : [start, top, end, bottom];
    placements.push(...(part.section ? yield* solve(part.section, area, oracle) : [{ part, edges: area }]));
    start = end;
  }
  return placements;
}
