import { Label, type Piece } from "./listing.ts";

/** The whole function or one loop: the pieces from `start` up to `end`, which become one JavaScript loop. */
interface Region {
  readonly start: number;
  end: number;
  readonly inner: Region[];
}

/**
 * The fast rendering of a listing. A labelled block ends at each label, so a forward jump is a plain `break`, and each
 * Lisp loop is a JavaScript loop. A label inside a loop is reached from outside by entering the loop with its number in
 * `q`, which is otherwise 0.
 */
export class Nesting {
  private readonly whole: Region;
  private readonly indexes = new Map<Label, number>();
  /** The labels that are reached from outside their loops. */
  private readonly entries = new Set<Label>();

  /** @param isEntered Whether saved frames come back in. */
  constructor(
    private readonly pieces: readonly Piece[],
    isEntered: boolean,
  ) {
    pieces.forEach((piece, index) => {
      if (!(piece instanceof Label)) return;
      this.indexes.set(piece, index);
      if (isEntered && piece.isEntry) this.entries.add(piece);
    });
    this.whole = { start: -1, end: pieces.length, inner: [] };
    const open = [this.whole];
    for (const loop of this.loops()) {
      while (loop.start >= (open.at(-1) as Region).end) open.pop();
      (open.at(-1) as Region).inner.push(loop);
      open.push(loop);
    }
  }

  /** @param begin Gives what runs first, from the statement that goes to the label numbered `q`. */
  render(begin: (dispatch: string) => string, save: string): string {
    return `s:{${this.region(this.whole, begin)}}${save}`;
  }

  /** Outermost first. A loop that starts inside another is made to end there too. */
  private loops(): Region[] {
    const loops = new Map<Label, Region>();
    for (const [label, start] of this.indexes) if (label.isLoopHead) loops.set(label, { start, end: start, inner: [] });
    this.pieces.forEach((piece, index) => {
      if (typeof piece === "object" && "kind" in piece && piece.kind === "repeat") {
        (loops.get(piece.label) as Region).end = this.nextLabel(index);
      }
    });
    const all = [...loops.values()];
    for (const loop of all.toReversed()) {
      for (const other of all)
        if (other.start > loop.start && other.start < loop.end) loop.end = Math.max(loop.end, other.end);
    }
    return all;
  }

  /** Only at a label is no statement open. */
  private nextLabel(index: number): number {
    let next = index;
    while (next < this.pieces.length && !(this.pieces[next] instanceof Label)) next++;
    return next;
  }

  private region(region: Region, begin: (dispatch: string) => string): string {
    const labels: Label[] = [];
    let code = "";
    for (let index = region.start + 1; index < region.end; index++) {
      const piece = this.pieces[index];
      if (!(piece instanceof Label)) code += this.text(piece, index);
      else {
        labels.push(piece);
        code += "}";
        const loop = region.inner.find(({ start }) => start === index);
        if (!loop) continue;
        const body = this.region(loop, (dispatch) => dispatch && `if(q!==0)${dispatch}`);
        code += `l${piece.number}:for(;;){${body}break}`;
        index = loop.end - 1;
      }
    }
    const blocks = labels.reduce((inner, { number }) => `b${number}:{${inner}`, "");
    return blocks + begin(this.dispatch(region)) + code;
  }

  /** Takes `q` on toward its label. Call it once all the jumps into the region are written. */
  private dispatch(region: Region): string {
    const cases = [...this.entries].map((label) => {
      const index = this.indexes.get(label) as number;
      if (index <= region.start || index >= region.end) return "";
      const loop = region.inner.find(({ start, end }) => start < index && index < end);
      const onward = loop ? `break b${this.headOf(loop).number}` : `q=0;break b${label.number}`;
      // The engine drops a branch whose property load has never run, and with it what re-entry costs the usual path.
      return `case ${label.number}:${label.isRare ? "M.tank;" : ""}${onward};`;
    });
    return cases.some(Boolean) ? `switch(q){${cases.join("")}}` : "";
  }

  private headOf(loop: Region): Label {
    return this.pieces[loop.start] as Label;
  }

  private text(piece: Exclude<Piece, Label>, index: number): string {
    if (typeof piece === "string") return piece;
    if (piece.kind === "save") return "break s;";
    const { label } = piece;
    if (piece.kind === "pc") return `p=${label.number};`;
    if (piece.kind === "repeat") return `continue l${label.number}`;
    const entered = this.loopEntered(index, this.indexes.get(label) as number);
    if (!entered) return `break b${label.number};`;
    this.entries.add(label);
    return `{q=${label.number};break b${this.headOf(entered).number}}`;
  }

  /** The outermost loop whose middle a forward jump goes into. */
  private loopEntered(from: number, to: number): Region | undefined {
    let region: Region | undefined = this.whole;
    while (region && region.start < from) region = region.inner.find(({ start, end }) => start < to && to < end);
    return region;
  }
}
