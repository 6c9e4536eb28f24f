import type { Codes } from "./codes.ts";

/** Edits that are undone together. A small change has no kind, and grows while edits touch its extent. */
interface Batch {
  readonly kind: string | undefined;
  start: number;
  end: number;
}

/** `removed` gave way to `inserted` characters at `start`, counted in the text as it was right afterwards. */
interface Edit {
  start: number;
  readonly removed: Codes;
  readonly inserted: number;
  readonly batch: Batch;
  /** The state that reversing the edit leads back to, unless other changes have made that impossible. */
  restores: number | undefined;
}

export interface Reversal {
  readonly kind: string | undefined;
  readonly start: number;
  readonly end: number;
}

/** Replaces part of the text without recording it, and returns what was there. */
export type Splice = (start: number, end: number, codes: Codes) => Codes;

/** Carrying a longer list across each new edit would slow typing, so it is dropped. */
const LONGEST_REBASED_LIST = 2000;

/** The undo and redo lists of one text. */
export class UndoLog {
  /** Names the text's contents: undoing a change brings the earlier number back. */
  state = 0;
  /** Whether the text was edited since the last undo, which makes redoing doubtful. */
  editedSinceUndo = false;
  recordsSmallChanges = true;
  private lastState = 0;
  private undoList: Edit[] = [];
  private redoList: Edit[] = [];
  /** Takes every edit until the command ends. */
  private current: Batch | undefined;
  private mayGrow = false;

  constructor(private readonly splice: Splice) {}

  get nextUndo(): { kind: string | undefined } | undefined {
    return this.undoList.at(-1)?.batch;
  }

  get nextRedo(): { kind: string | undefined } | undefined {
    return this.redoList.at(-1)?.batch;
  }

  /** Gives the coming edits a batch of their own, or with `resume` the last one if it is of this kind. */
  begin(kind: string, resume = false): void {
    const last = this.undoList.at(-1)?.batch;
    this.current = resume && last?.kind === kind ? last : { kind, start: 0, end: 0 };
  }

  endCommand(): void {
    this.current = undefined;
  }

  /** Keeps later small changes out of the last batch. */
  seal(): void {
    this.current = undefined;
    this.mayGrow = false;
  }

  clear(): void {
    this.undoList = [];
    this.redoList = [];
    this.seal();
  }

  clearRedo(): void {
    this.redoList = [];
  }

  record(start: number, removed: Codes, inserted: number): void {
    const restores = this.state;
    this.state = ++this.lastState;
    this.editedSinceUndo = true;
    rebase(this.redoList, start, removed.length, inserted);
    if (!this.recordsSmallChanges && this.current?.kind === undefined) {
      rebase(this.undoList, start, removed.length, inserted);
      return;
    }
    const end = start + removed.length;
    const batch = (this.current ??= this.batchTouching(start, end) ?? { kind: undefined, start, end });
    batch.start = Math.min(batch.start, start);
    batch.end = Math.max(batch.end, end) + inserted - removed.length;
    this.undoList.push({ start, removed, inserted, batch, restores });
    this.mayGrow = true;
  }

  undo(): Reversal | undefined {
    this.editedSinceUndo = false;
    return this.reverseBatch(this.undoList, this.redoList);
  }

  redo(): Reversal | undefined {
    this.editedSinceUndo = false;
    return this.reverseBatch(this.redoList, this.undoList);
  }

  /** Undoes the last change inside a range. A later change that crosses its edge blocks that. */
  undoWithin(start: number, end: number): Reversal | "blocked" | undefined {
    let reversal: Reversal | undefined;
    let batch: Batch | undefined;
    // Going back in time, `shift` is how far the later edits have moved the range.
    let shift = 0;
    const beyond: Edit[] = [];
    for (let i = this.undoList.length - 1; i >= 0; i--) {
      const edit = this.undoList[i];
      if (batch && edit.batch !== batch) break;
      const from = edit.start + shift;
      const to = from + edit.inserted;
      const growth = edit.removed.length - edit.inserted;
      if (from >= start && to <= end) {
        batch = edit.batch;
        for (const later of beyond) later.start += growth;
        for (const later of this.undoList.slice(i + 1)) later.restores = undefined;
        const restores = i === this.undoList.length - 1 ? edit.restores : undefined;
        this.undoList.splice(i, 1);
        this.redoList.push(this.reverse({ ...edit, start: from, restores }));
        end += growth;
        reversal = { kind: batch.kind, start, end };
      } else if (to <= start) shift -= growth;
      else if (from >= end) beyond.push(edit);
      else return reversal ?? "blocked";
    }
    return reversal;
  }

  private batchTouching(start: number, end: number): Batch | undefined {
    const last = this.undoList.at(-1)?.batch;
    if (!last || !this.mayGrow || last.kind !== undefined) return undefined;
    return start <= last.end && end >= last.start ? last : undefined;
  }

  private reverseBatch(from: Edit[], to: Edit[]): Reversal | undefined {
    const batch = from.at(-1)?.batch;
    if (!batch) return undefined;
    let start = Infinity;
    let end = 0;
    while (from.at(-1)?.batch === batch) {
      const edit = from.pop() as Edit;
      to.push(this.reverse(edit));
      start = Math.min(start, edit.start);
      end = Math.max(end, edit.start + edit.inserted) + edit.removed.length - edit.inserted;
    }
    return { kind: batch.kind, start, end };
  }

  private reverse({ start, removed, inserted, batch, restores }: Edit): Edit {
    const { state } = this;
    const taken = this.splice(start, start + inserted, removed);
    this.state = restores ?? ++this.lastState;
    this.seal();
    this.editedSinceUndo = false;
    return { start, removed: taken, inserted: removed.length, batch, restores: state };
  }
}

/** Keeps a list true across a change that it does not hold. Edits from the first overlapping one back are dropped. */
function rebase(list: Edit[], start: number, removed: number, inserted: number): void {
  if (list.length > LONGEST_REBASED_LIST) list.length = 0;
  for (let i = list.length - 1; i >= 0; i--) {
    const edit = list[i];
    edit.restores = undefined;
    if (start + removed <= edit.start) edit.start += inserted - removed;
    else if (start >= edit.start + edit.inserted) start += edit.removed.length - edit.inserted;
    else return void list.splice(0, i + 1);
  }
}
