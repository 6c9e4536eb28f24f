/** A place that code jumps to or is re-entered at. Its number, given when it is placed, is the frame's `pc`. */
export class Label {
  number = 0;
  isUsed = false;
  /** A saved frame may be re-entered here. */
  isEntry = false;
  isLoopHead = false;

  /** @param isRare Re-entered only after a trap. */
  constructor(readonly isRare = false) {}
}

export type Piece =
  string | Label | { readonly kind: "jump" | "repeat" | "pc"; readonly label: Label } | { readonly kind: "save" };

/** With more labels than this, nested blocks would strain the JavaScript parser's stack. */
const MAX_NESTED_LABELS = 150;

/**
 * The straight-line code of one function, with jumps. It has two renderings. The flat one is a `switch` that falls
 * through, and is small. The nested one, in `nesting.ts`, is fast.
 */
export class Listing {
  readonly pieces: Piece[] = [];
  private readonly labels: Label[] = [];

  /** The number of the last label placed. */
  get position(): number {
    return this.labels.length;
  }

  get hasLoop(): boolean {
    return this.labels.some(({ isLoopHead }) => isLoopHead);
  }

  get canNest(): boolean {
    return this.labels.length <= MAX_NESTED_LABELS;
  }

  add(js: string): void {
    this.pieces.push(js);
  }

  place(label: Label): void {
    label.number = this.labels.push(label);
    this.pieces.push(label);
  }

  /** Places a label that only earlier code jumps to. */
  land(label: Label): void {
    if (label.isUsed) this.place(label);
  }

  /** Jumps, if `condition` is given only when it holds. A jump backward spends fuel. */
  jump(label: Label, condition?: string): void {
    label.isUsed = true;
    if (condition !== undefined) this.add(`if(${condition})`);
    if (label.number === 0) return void this.pieces.push({ kind: "jump", label });
    label.isEntry = label.isLoopHead = true;
    this.pieces.push("{", { kind: "pc", label }, "if(--M.fuel<0&&pausesLoop())", { kind: "save" });
    this.pieces.push({ kind: "repeat", label }, "}");
  }

  /** Saves the frame when `condition` holds; the frame is re-entered just after. */
  suspendIf(condition: string, isRare: boolean): void {
    const label = new Label(isRare);
    label.isEntry = true;
    this.pieces.push({ kind: "pc", label }, `if(${condition})`, { kind: "save" });
    this.place(label);
  }

  /** Starts at the label numbered `p`. `save` is the statement that saves the frame. */
  flat(save: string): string {
    return `for(;;){switch(p){case 0:${this.pieces.map(flatText).join("")}}${save}}`;
  }
}

function flatText(piece: Piece): string {
  if (typeof piece === "string") return piece;
  if (piece instanceof Label) return `case ${piece.number}:`;
  if (piece.kind === "save") return "break;";
  if (piece.kind === "repeat") return "continue";
  return piece.kind === "pc" ? `p=${piece.label.number};` : `{p=${piece.label.number};continue}`;
}
