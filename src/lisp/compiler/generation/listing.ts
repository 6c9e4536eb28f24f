/** A place that code jumps to or is re-entered at. Its number, given when it is placed, is the frame's `pc`. */
export class Label {
  number = 0;
  isUsed = false;

  /** @param isRare Re-entered only after a trap. */
  constructor(readonly isRare = false) {}
}

type Piece =
  | string
  | Label
  | { readonly kind: "jump"; readonly label: Label }
  | { readonly kind: "pc"; readonly label: Label }
  | { readonly kind: "save" };

/** With more labels than this, nested blocks would strain the JavaScript parser's stack. */
const MAX_NESTED_LABELS = 150;

/**
 * The straight-line code of one function, with jumps. It has two renderings. The flat one is a `switch` that falls
 * through, and is small. The nested one ends a labelled block at each label, so that a forward jump is a plain
 * `break`, and is fast.
 */
export class Listing {
  private readonly pieces: Piece[] = [];
  private readonly labels: Label[] = [];
  private hasLoop = false;

  /** The number of the last label placed. */
  get position(): number {
    return this.labels.length;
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
    this.hasLoop = true;
    this.pieces.push(`{p=${label.number};if(--M.fuel<0&&pausesLoop())`, { kind: "save" }, "continue}");
  }

  /** Saves the frame when `condition` holds; the frame is re-entered just after. */
  suspendIf(condition: string, isRare: boolean): void {
    const label = new Label(isRare);
    this.pieces.push({ kind: "pc", label }, `if(${condition})`, { kind: "save" });
    this.place(label);
  }

  /**
   * @param restore Reloads the variables of a frame that is re-entered.
   * @param enter What a fresh call does first.
   * @param save The statement that saves the frame.
   */
  render(isCompact: boolean, restore: string, enter: string, save: string): string {
    const isFlat = isCompact || this.labels.length > MAX_NESTED_LABELS;
    const code = this.pieces.map((piece) => (isFlat ? flatText(piece) : nestedText(piece))).join("");
    const prologue = `if(d===-1e6)${restore};else{${enter}}`;
    if (isFlat) return `${prologue}for(;;){switch(p){case 0:${code}}${save}}`;
    const blocks = this.openBlocks();
    // The engine drops a branch whose property load has never run, and with it what re-entry would cost the fast path.
    const cases = this.labels.map(({ number, isRare }) => `case ${number}:${isRare ? "M.tank;" : ""}break b${number};`);
    const dispatch = `switch(p){case 0:break;${cases.join("")}default:break s}`;
    return this.hasLoop
      ? `${prologue}for(;;){s:{${blocks}${dispatch}${code}}${save}}`
      : `s:{${blocks}if(d===-1e6){${restore};${dispatch}}else{${enter}}${code}}${save}`;
  }

  /** Whether `renderUnchecked` can be used. */
  get isSimple(): boolean {
    return !this.hasLoop && this.labels.length <= MAX_NESTED_LABELS;
  }

  /** The code with no entry checks and no way back in. */
  renderUnchecked(save: string): string {
    const code = this.pieces.map(nestedText).join("");
    return this.labels.length === 0 ? code : `s:{${this.openBlocks()}${code}}${save}`;
  }

  private openBlocks(): string {
    return this.labels.reduce((inner, { number }) => `b${number}:{${inner}`, "");
  }
}

function flatText(piece: Piece): string {
  if (typeof piece === "string") return piece;
  if (piece instanceof Label) return `case ${piece.number}:`;
  if (piece.kind === "save") return "break;";
  return piece.kind === "pc" ? `p=${piece.label.number};` : `{p=${piece.label.number};continue}`;
}

function nestedText(piece: Piece): string {
  if (typeof piece === "string") return piece;
  if (piece instanceof Label) return "}";
  if (piece.kind === "save") return "break s;";
  return piece.kind === "pc" ? `p=${piece.label.number};` : `break b${piece.label.number};`;
}
