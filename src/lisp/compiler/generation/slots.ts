import { list, listOf } from "../../data/cons.ts";
import type { Value } from "../../data/value.ts";
import { VARIABLE_KINDS } from "../../runtime/code.ts";
import type { Variable } from "../ast.ts";
import type { Listing } from "./listing.ts";

interface Lifetime {
  readonly variable: Variable;
  readonly name: string;
  readonly from: number;
  to: number;
}

/** Hands out a function's JavaScript variables like a stack, and remembers which Lisp variable each held when. */
export class Slots {
  /** How many are in use. */
  private used = 0;
  private most = 0;
  private readonly lifetimes = new Map<Variable, Lifetime>();
  readonly capturedNames: readonly string[];

  constructor(
    private readonly listing: Listing,
    captured: readonly Variable[],
  ) {
    this.capturedNames = captured.map((_variable, i) => `c${i}`);
    captured.forEach((variable, i) => this.assign(variable, this.capturedNames[i]));
  }

  get names(): string[] {
    return Array.from({ length: this.most }, (_, i) => `v${i}`);
  }

  take(): string {
    this.most = Math.max(this.most, this.used + 1);
    return `v${this.used++}`;
  }

  /** Runs `generate`, then frees the slots that it took. */
  within(generate: () => void): void {
    const { used } = this;
    generate();
    this.used = used;
  }

  assign(variable: Variable, name: string): void {
    this.lifetimes.set(variable, { variable, name, from: this.listing.position, to: this.listing.position });
  }

  /** The variable's scope ends here. */
  release(variable: Variable): void {
    this.lifetime(variable).to = this.listing.position;
  }

  nameOf(variable: Variable): string {
    return this.lifetime(variable).name;
  }

  /** The named variables as `CodeInfo` keeps them, for a frame that saves `saved`. */
  describe(saved: readonly string[]): Value {
    const named = [...this.lifetimes.values()].filter(({ variable }) => variable.name?.home);
    return listOf(
      named.map(({ variable, name, from, to }) => {
        const kind = VARIABLE_KINDS.indexOf(this.capturedNames.includes(name) ? "captured" : variable.kind);
        return list(variable.name, kind, saved.indexOf(name), Number(variable.isBoxed), from, to);
      }),
    );
  }

  private lifetime(variable: Variable): Lifetime {
    return this.lifetimes.get(variable) as Lifetime;
  }
}
