import { Cell, type Locative } from "./locative.ts";
import type { Package } from "./package.ts";
import type { LispFunction, LispObject, Value } from "./value.ts";

/** What a binding changes: a symbol, or a stand-in for another kind of place. */
export interface Bindable {
  place: Locative;
  /** Who is bound in its stead: itself, unless it is another name for a variable. */
  readonly holder: Bindable;
}

/** Holds a special variable's value: its global one, or one binding's. `runtime/bindings.ts` chains the latter. */
export class ValueCell extends Cell {
  /** For a binding in force, the cell that it hides; otherwise the one that it will put in force. */
  other: Locative = this;
  inner: ValueCell | undefined = undefined;
  readonly depth: number;
  /** Something may keep the cell after its binding has ended, so it cannot serve another. */
  isShared = false;

  constructor(
    public symbol: Bindable,
    readonly outer?: ValueCell,
  ) {
    super(undefined);
    this.depth = outer ? outer.depth + 1 : 0;
  }
}

/** The place of a symbol that is another name for a variable. */
class ForwardedPlace implements Locative {
  constructor(private readonly holder: Sym) {}

  get value(): Value | undefined {
    return this.holder.place.value;
  }

  set value(value: Value | undefined) {
    this.holder.place.value = value;
  }

  get typeName(): string {
    return "locative";
  }
}

let symbolCount = 0;

export class Sym implements LispObject, Bindable {
  /** Runs when a symbol whose definition is not a compiled function is called. The runtime supplies it. */
  static callDefinition: (symbol: Sym, room: number, args: Value[]) => ReturnType<LispFunction>;
  /** Told before a function cell or a property changes, once the machine has booted. */
  static observer?: { noteFunction(symbol: Sym): void; noteProperty(symbol: Sym, indicator: Value): void };

  /** The binding in force, to be used at once. Whoever keeps it must ask for `cell`. */
  place: Locative;
  holder: Sym = this;
  /** What compiled code calls, always as `symbol.fn(...)`. Follows `definition`. */
  fn: LispFunction = callThroughSymbol;
  globalCell = new ValueCell(this);
  plist: Value = null;
  home: Package | null = null;
  /** Tells symbols apart in hash tables. */
  readonly number = symbolCount++ & (2 ** 30 - 1);
  special = false;
  /** NIL, T, keywords and `defconstant`s: they cannot be set or bound. */
  constant = false;
  private awaiting: (() => void)[] | undefined = undefined;
  private contents: Value | undefined = undefined;

  constructor(readonly name: string) {
    this.place = this.globalCell;
  }

  /** The binding in force. Binding swaps the cell, so dynamic closures and locatives can share it. */
  get cell(): Locative {
    const { place } = this.holder;
    if (place instanceof ValueCell) place.isShared = true;
    return place;
  }

  set cell(cell: Locative) {
    this.holder.place = cell;
  }

  get value(): Value | undefined {
    return this.place.value;
  }

  set value(value: Value | undefined) {
    this.place.value = value;
  }

  /** The function cell as Lisp sees it: a function, `(macro . expander)`, another symbol... */
  get definition(): Value | undefined {
    return this.contents;
  }

  set definition(definition: Value | undefined) {
    Sym.observer?.noteFunction(this);
    this.contents = definition;
    this.fn = typeof definition === "function" ? definition : callThroughSymbol;
    if (this.awaiting && definition !== undefined) for (const notify of this.awaiting.splice(0)) notify();
  }

  /** Calls `notify` once, when the function cell is next filled. */
  whenDefined(notify: () => void): void {
    (this.awaiting ??= []).push(notify);
  }

  /** Makes this symbol's bindings those of `other`, for good. */
  forwardValueTo(other: Sym): void {
    this.special = true;
    this.globalCell = other.globalCell;
    this.holder = other.holder;
    this.place = new ForwardedPlace(this.holder);
  }

  get typeName(): string {
    return "symbol";
  }
}

function callThroughSymbol(this: Sym, room: number, ...args: Value[]): ReturnType<LispFunction> {
  return Sym.callDefinition(this, room, args);
}

/** Holds NIL's name, home and property list. It is never itself a Lisp value: NIL is `null`. */
export const NIL_RECORD = new Sym("NIL");

export const isSymbol = (value: Value): value is Sym | null => value === null || value instanceof Sym;

export const symbolValueOf = (record: Sym): Sym | null => (record === NIL_RECORD ? null : record);

let gensymCount = 0;

/** A new uninterned symbol, for macro expansions. */
export const freshSymbol = (prefix = "G"): Sym => new Sym(prefix + String(++gensymCount));
