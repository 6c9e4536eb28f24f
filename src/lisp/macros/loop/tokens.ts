import { Cons, listOf } from "../../data/cons.ts";
import { sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { LispError } from "../../runtime/errors.ts";

/** The form that calls `operator`, as `sym` spells it. */

export const progn = (forms: readonly Value[]): Value =>
  forms.length === 1 ? forms[0] : new Cons(sym("progn"), listOf(forms));

/** A LOOP keyword is any symbol with the right name, whatever its package. */
export const keywordName = (token: Value): string => (token instanceof Sym ? token.name.toLowerCase() : "");

const DATA_TYPES = ["fixnum", "integer", "number", "float", "flonum", "small-flonum", "notype", "t"];

/** The rest of a LOOP form, read from left to right. */
export class Tokens {
  private previous: Value = null;

  constructor(private rest: Value) {}

  get atEnd(): boolean {
    return !(this.rest instanceof Cons);
  }

  /** The name of the next token, or "" if it is not a symbol. */
  get keyword(): string {
    return this.rest instanceof Cons ? keywordName(this.rest.car) : "";
  }

  get atList(): boolean {
    return this.rest instanceof Cons && this.rest.car instanceof Cons;
  }

  next(): Value {
    if (!(this.rest instanceof Cons)) throw new LispError("This LOOP ends too soon, after ~S.", [this.previous]);
    this.previous = this.rest.car;
    this.rest = this.rest.cdr;
    return this.previous;
  }

  /** Skips the next token if it is one of these keywords, and says which. */
  accept(...keywords: string[]): string | undefined {
    return keywords.includes(this.keyword) ? keywordName(this.next()) : undefined;
  }

  /** One form and all the lists that follow it. */
  expression(): Value {
    const forms = [this.next()];
    while (this.atList) forms.push(this.next());
    return progn(forms);
  }

  /** The optional data type after a variable or a pattern. */
  dataType(): Value {
    return this.atList || DATA_TYPES.includes(this.keyword) ? this.next() : null;
  }

  /** Refuses the next token. */
  unexpected(expected: string): never {
    const { previous } = this;
    throw new LispError(`LOOP expected ${expected} after ~S, but found ~S.`, [previous, this.next()]);
  }
}
