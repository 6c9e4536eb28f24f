import { Cons, LONG_WALK, requireEnd } from "./cons.ts";
import { Sym } from "./symbol.ts";
import type { Value } from "./value.ts";

interface PlistHolder {
  plist: Value;
}

/** The cons whose car is the value of `indicator`. */
export function propertyCell(plist: Value, indicator: Value): Cons | undefined {
  for (let rest = plist, steps = 0; rest instanceof Cons && rest.cdr instanceof Cons; rest = rest.cdr.cdr) {
    if (rest.car === indicator) return rest.cdr;
    if (++steps === LONG_WALK) requireEnd(plist);
  }
  return undefined;
}

export const getProperty = (holder: PlistHolder, indicator: Value): Value =>
  propertyCell(holder.plist, indicator)?.car ?? null;

export function putProperty(holder: PlistHolder, indicator: Value, value: Value): void {
  if (holder instanceof Sym) Sym.observer?.noteProperty(holder, indicator);
  const cell = propertyCell(holder.plist, indicator);
  if (cell) cell.car = value;
  else holder.plist = new Cons(indicator, new Cons(value, holder.plist));
}
