export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Moves one coordinate so that the machine's mouse reaches the edge ahead just when the host's does. */
function follow(machine: number, hostFrom: number, hostTo: number, last: number): number {
  if (hostTo === hostFrom) return machine;
  const edge = hostTo > hostFrom ? last : 0;
  return edge - ((edge - machine) * (edge - hostTo)) / (edge - hostFrom);
}

/**
 * Where the machine's mouse is. A page cannot move the host's pointer, so a warp leaves the machine's mouse at an
 * offset from it. The offset shrinks towards each edge, which keeps the whole screen within reach.
 */
export class PointerOffset {
  private host: Point | undefined;
  private machine: Point = { x: 0, y: 0 };

  /** Follows the host's pointer to a place on a screen whose last pixel is `corner`. */
  move(to: Point, corner: Point): Point {
    const host = { x: Math.max(0, Math.min(to.x, corner.x)), y: Math.max(0, Math.min(to.y, corner.y)) };
    const { host: from, machine } = this;
    this.host = host;
    this.machine = from
      ? { x: follow(machine.x, from.x, host.x, corner.x), y: follow(machine.y, from.y, host.y, corner.y) }
      : host;
    return { x: Math.round(this.machine.x), y: Math.round(this.machine.y) };
  }

  warp(to: Point): void {
    this.machine = to;
  }

  /** Drops the offset: the next move puts the machine's mouse under the host's pointer. */
  reset(): void {
    this.host = undefined;
  }
}
