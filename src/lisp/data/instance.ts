import type { Sym } from "./symbol.ts";
import type { LispFunction, LispObject } from "./value.ts";

/**
 * An instance of a flavor. Each flavor makes a subclass. Instance variables are own properties named by `slotKey`
 * (`undefined` while unbound), and handlers are cached on the subclass's prototype under `handlerKey`, so the
 * JavaScript engine's call-site caches serve both. A handler takes the instance, the operation, then the arguments.
 */
export abstract class Instance implements LispObject {
  /** What to call for an operation that is not cached. It may cache the answer, and it never fails. */
  abstract handlerFor(operation: Sym): LispFunction;

  abstract get typeName(): string;
}

const keys = new WeakMap<Sym, string>();
let uninternedCount = 0;

/** A name that stays with the symbol, and is the same when a band is built and when it boots. */
function stableName(symbol: Sym): string {
  let name = keys.get(symbol);
  if (name === undefined) {
    const home = symbol.home?.name ?? `#${++uninternedCount}`;
    keys.set(symbol, (name = `${home === "KEYWORD" ? "" : home}:${symbol.name}`));
  }
  return name;
}

export const slotKey = (variable: Sym): string => `.${stableName(variable)}`;

const handlerKeys = new WeakMap<Sym, string>();

/** Kept, because the engine finds a property quickly only by a string that it has seen before. */
export function handlerKey(operation: Sym): string {
  let key = handlerKeys.get(operation);
  if (key === undefined) handlerKeys.set(operation, (key = `!${stableName(operation)}`));
  return key;
}
