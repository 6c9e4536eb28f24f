import { Cell, type Locative } from "../data/locative.ts";
import { type Bindable, Sym, ValueCell } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";

/** Is bound like a variable, but is no business of the debugger's. */
export const hiddenVariable = (): Sym => new Sym("");

/** Marks where the bindings made by `bind` end. */
export const SCOPE_MARK = hiddenVariable();

/**
 * The special bindings of one stack group, as a chain of cells. Each keeps what is not in its symbol just now. A cell
 * that has been unbound stays in the chain and serves the next binding, so binding allocates nothing.
 */
export class BindingStack {
  /** Kept here while another stack is in force. */
  top = new ValueCell(SCOPE_MARK);

  private get innermost(): ValueCell {
    return this === current ? inForce.top : this.top;
  }

  /** Takes the bindings out of their symbols, innermost first. */
  leave(): void {
    this.top = inForce.top;
    for (let cell = this.top; cell.outer; cell = cell.outer) swap(cell);
  }

  enter(): void {
    const top = (inForce.top = this.top);
    let cell = top;
    while (cell.outer) cell = cell.outer;
    while (cell !== top) swap((cell = cell.inner as ValueCell));
  }

  /** Each bound variable with the place of its value, outermost first. */
  entries(): { symbol: Sym; cell: Locative; depth: number }[] {
    const entries = [];
    const shadowed = new Map<Bindable, Locative>();
    for (let record = this.innermost; record.outer; record = record.outer) {
      const { symbol, other } = record;
      const cell = this === current ? (shadowed.get(symbol) ?? symbol.place) : other;
      shadowed.set(symbol, other);
      if (cell instanceof ValueCell) cell.isShared = true;
      if (symbol instanceof Sym && symbol.name !== "") entries.push({ symbol, cell, depth: record.depth });
    }
    return entries.reverse();
  }
}

function swap(cell: ValueCell): void {
  const { symbol } = cell;
  const { place } = symbol;
  symbol.place = cell.other;
  cell.other = place;
}

let current = new BindingStack();
/** Compiled code does what `bind` and `unbind` do in line. */
export const inForce = { top: current.top };

/** Puts another stack group's bindings in force, and returns those that were. */
export function switchBindings(next: BindingStack): BindingStack {
  const previous = current;
  if (next !== previous) {
    previous.leave();
    (current = next).enter();
  }
  return previous;
}

export const bindingDepth = (): number => inForce.top.depth;

export const extend = (top: ValueCell): ValueCell => (top.inner = new ValueCell(SCOPE_MARK, top));

export function bind({ holder: symbol }: Bindable, value: Value | undefined): void {
  const cell = inForce.top.inner ?? extend(inForce.top);
  cell.value = value;
  cell.symbol = symbol;
  cell.other = symbol.place;
  symbol.place = inForce.top = cell;
}

/** Undoes the innermost binding. */
export function unbind(): void {
  const cell = inForce.top;
  cell.symbol.place = cell.other;
  const outer = (inForce.top = cell.outer as ValueCell);
  if (cell.isShared) outer.inner = undefined;
  else cell.value = 0;
}

export function unbindTo(depth: number): void {
  while (inForce.top.depth > depth) unbind();
}

/** Undoes the innermost `SCOPE_MARK` and what was bound after it. */
export function unbindScope(): void {
  while (inForce.top.symbol !== SCOPE_MARK) unbind();
  unbind();
}

/** Binds a variable to an existing place, as dynamic closures and special instance variables do. */
export function bindCell(symbol: Sym, cell: Locative): void {
  bind(symbol, 0);
  symbol.cell = cell;
}

/** Lets a place that is not a variable's be bound, by exchanging its contents whenever the binding comes or goes. */
class OtherPlace implements Bindable {
  readonly holder = this;

  constructor(private readonly locative: Locative) {}

  get place(): Locative {
    return new Cell(this.locative.value);
  }

  set place(contents: Locative) {
    this.locative.value = contents.value;
  }
}

export function bindPlace(place: Locative, value: Value): void {
  bind(place instanceof ValueCell && place.symbol.place === place ? place.symbol : new OtherPlace(place), value);
}
