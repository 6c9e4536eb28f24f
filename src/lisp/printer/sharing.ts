import { LispArray } from "../data/array.ts";
import { Cons } from "../data/cons.ts";
import { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { isOn, PRINT_ARRAY } from "./variables.ts";

/** The objects that occur more than once within another, and the labels that `*print-circle*` gives them. */
export class Sharing {
  private readonly labels = new Map<Value, number | undefined>();
  private count = 0;

  constructor(root: Value) {
    const seen = new Set<Value>();
    const visit = (part: Value): void => {
      if (!(part instanceof Cons || part instanceof LispArray || (part instanceof Sym && !part.home))) return;
      if (seen.has(part)) this.labels.set(part, undefined);
      else seen.add(part);
    };
    visit(root);
    for (const holder of seen) {
      if (holder instanceof Cons) [holder.car, holder.cdr].forEach(visit);
      else if (holder instanceof LispArray && (holder.isNamedStructure || isOn(PRINT_ARRAY))) {
        for (let i = 0; i < holder.length; i++) visit(holder.get(i));
      }
    }
  }

  get isEmpty(): boolean {
    return this.labels.size === 0;
  }

  isShared(object: Value): boolean {
    return this.labels.has(object);
  }

  /** "#1=" where a shared object first appears, and "#1#" after that. */
  mention(object: Value): string {
    const label = this.labels.get(object);
    if (label !== undefined) return `#${label}#`;
    this.labels.set(object, ++this.count);
    return `#${this.count}=`;
  }
}
