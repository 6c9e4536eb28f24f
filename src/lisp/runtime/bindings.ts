import { Cell, type Locative } from "../data/locative.ts";
import type { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";

/** The special bindings of one stack group. Each entry keeps the cell that is not in its symbol just now. */
export class BindingStack {
  readonly symbols: Sym[] = [];
  readonly cells: Locative[] = [];

  /** Takes the bindings out of their symbols, innermost first. */
  leave(): void {
    for (let i = this.symbols.length - 1; i >= 0; i--) this.swap(i);
  }

  enter(): void {
    for (let i = 0; i < this.symbols.length; i++) this.swap(i);
  }

  private swap(index: number): void {
    const symbol = this.symbols[index];
    const { cell } = symbol;
    symbol.cell = this.cells[index];
    this.cells[index] = cell;
  }
}

let current = new BindingStack();

/** Puts another stack group's bindings in force, and returns those that were. */
export function switchBindings(next: BindingStack): BindingStack {
  const previous = current;
  if (next !== previous) {
    previous.leave();
    (current = next).enter();
  }
  return previous;
}

export const bindingDepth = (): number => current.symbols.length;

/** Binds a variable to an existing place, as dynamic closures and special instance variables do. */
export function bindCell(symbol: Sym, cell: Locative): void {
  current.symbols.push(symbol);
  current.cells.push(symbol.cell);
  symbol.cell = cell;
}

export function bind(symbol: Sym, value: Value | undefined): void {
  bindCell(symbol, new Cell(value));
}

export function unbindTo(depth: number): void {
  const { symbols, cells } = current;
  while (symbols.length > depth) (symbols.pop() as Sym).cell = cells.pop() as Locative;
}
