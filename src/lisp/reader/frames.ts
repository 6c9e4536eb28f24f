import { Cons, type List } from "../data/cons.ts";
import type { Package } from "../data/package.ts";
import type { Value } from "../data/value.ts";
import type { Task } from "../runtime/task.ts";

// The constructs that the reader has begun and not finished. They are kept on the heap, so nesting has no limit.

/** A list, or anything else that gathers objects up to a closing character. */
export class ListFrame {
  items: List = null;
  private last: Cons | undefined = undefined;
  /** Whether a dot has been read, and then the object after it. */
  dot: "none" | "open" | "filled" = "none";

  constructor(
    readonly closer: number,
    readonly finish?: (items: List) => Value,
  ) {}

  add(item: Value): void {
    if (this.dot === "open") {
      (this.last as Cons).cdr = item;
      this.dot = "filled";
      return;
    }
    const cell = new Cons(item, null);
    if (this.last) this.last.cdr = cell;
    else this.items = cell;
    this.last = cell;
  }

  /** Goes on from another list, as an old-style splicing macro asks. */
  replace(items: List): void {
    this.items = items;
    this.last = undefined;
    for (let cell: Value = items; cell instanceof Cons; cell = cell.cdr) this.last = cell;
  }
}

/** What a prefix can change for the object that follows it. */
export interface Context {
  readonly package: Package;
  readonly base: number;
  readonly suppress: boolean;
  /** How many backquotes have no comma yet. */
  readonly backquotes: number;
}

/** What a construct reads as. `undefined` is nothing, as for a comment. */
export type Reading = Value | undefined;

/** A construct that waits for one object, such as a quote. */
export class PrefixFrame {
  constructor(
    /** How it is written, for messages. */
    readonly text: string,
    readonly outerContext: Context,
    readonly finish: (object: Value) => Reading | Deferred,
  ) {}
}

/** The rest of a construct's work, when that calls Lisp. */
export class Deferred {
  constructor(readonly task: Task<Reading>) {}
}

/** A package prefix. */
export class PackageFrame extends PrefixFrame {
  constructor(text: string, outerContext: Context) {
    super(text, outerContext, (object) => object);
  }
}
