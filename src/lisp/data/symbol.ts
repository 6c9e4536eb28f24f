import { Cell, type Locative } from "./locative.ts";
import type { Package } from "./package.ts";
import type { LispFunction, LispObject, Value } from "./value.ts";

export class Sym implements LispObject {
  /** Runs when a symbol whose definition is not a compiled function is called. The runtime supplies it. */
  static callDefinition: (symbol: Sym, room: number, args: Value[]) => ReturnType<LispFunction>;

  /** The binding in force. Binding swaps the cell, so dynamic closures and locatives can share it. */
  cell: Locative;
  /** What compiled code calls, always as `symbol.fn(...)`. Follows `definition`. */
  fn: LispFunction = callThroughSymbol;
  globalCell = new Cell(undefined);
  plist: Value = null;
  home: Package | null = null;
  special = false;
  /** NIL, T, keywords and `defconstant`s: they cannot be set or bound. */
  constant = false;
  private contents: Value | undefined = undefined;

  constructor(readonly name: string) {
    this.cell = this.globalCell;
  }

  get value(): Value | undefined {
    return this.cell.value;
  }

  set value(value: Value | undefined) {
    this.cell.value = value;
  }

  /** The function cell as Lisp sees it: a function, `(macro . expander)`, another symbol... */
  get definition(): Value | undefined {
    return this.contents;
  }

  set definition(definition: Value | undefined) {
    this.contents = definition;
    this.fn = typeof definition === "function" ? definition : callThroughSymbol;
  }

  /** Makes this symbol's bindings those of `other`, for good. */
  forwardValueTo(other: Sym): void {
    this.special = true;
    this.globalCell = other.globalCell;
    Object.defineProperty(this, "cell", { get: () => other.cell, set: (cell: Locative) => (other.cell = cell) });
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
