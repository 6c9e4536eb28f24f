import { Cons } from "../../data/cons.ts";
import { form } from "../../data/forms.ts";
import { Float } from "../../data/numbers.ts";
import { sym, T } from "../../data/standard-packages.ts";
import { freshSymbol, type Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { assign, assignInParallel, type Assignment, isVariable, letForm, patternParts } from "./patterns.ts";
import { keywordName, progn } from "./tokens.ts";

/** How one clause reaches its next value. The parts run in this order; a true test ends the loop. */
export interface Stepping {
  readonly preTest?: Value;
  readonly steps?: readonly Assignment[];
  readonly postTest?: Value;
  readonly pseudoSteps?: readonly Assignment[];
}

/** A clause that drives the iteration. */
export interface Driver {
  readonly first: Stepping;
  readonly later: Stepping;
}

/** A piece of the loop as it runs the first time, and as it runs afterwards. NIL does nothing. */
type Stage = readonly [first: Value, later: Value];

export const finishForm = (): Value => form("go", sym("si:end-loop"));

function sameForm(a: Value, b: Value): boolean {
  return a === b || (a instanceof Cons && b instanceof Cons && sameForm(a.car, b.car) && sameForm(a.cdr, b.cdr));
}

function steppingForms(steppings: readonly Stepping[]): Value[] {
  const finishIf = (test: Value | undefined): Value[] => (test ? [form("if", test, finishForm())] : []);
  const group = (forms: Value[]): Value => (forms.length > 0 ? progn(forms) : null);
  const steps = steppings.flatMap((each) => each.steps ?? []);
  return [
    group(steppings.flatMap((each) => finishIf(each.preTest))),
    steps.length > 0 ? assignInParallel(steps) : null,
    group(steppings.flatMap((each) => finishIf(each.postTest))),
    group(steppings.flatMap((each) => each.pseudoSteps ?? []).map(assign)),
  ];
}

/** What a variable of this data type holds before it is set. */
export function blankValue(dataType: Value): Value {
  const name = keywordName(dataType);
  if (name === "float" || name.endsWith("flonum")) return new Float(0);
  return ["fixnum", "integer", "number"].includes(name) ? 0 : null;
}

/** The parts of a loop, gathered clause by clause and then assembled into one form. */
export class LoopPlan {
  name: Value = null;
  result: Value = null;
  readonly prologue: Value[] = [];
  readonly epilogue: Value[] = [];
  private readonly stages: Stage[] = [];
  private readonly contours: Assignment[][] = [];
  private parallel: Assignment[] = [];
  private destructured: Assignment[] = [];

  /** Binds a variable or a pattern, in parallel with the others since the last `closeContour`. */
  bind(pattern: Value, value: Value = null): void {
    if (value === null || isVariable(pattern)) {
      for (const [variable] of patternParts(pattern, null)) this.parallel.push([variable, value]);
    } else {
      this.destructured.push(...patternParts(pattern, this.temporary(value)));
    }
  }

  temporary(value: Value = null): Sym {
    const variable = freshSymbol();
    this.parallel.push([variable, value]);
    return variable;
  }

  /** A form for the value that `expression` has on entry to the loop. */
  once(expression: Value): Value {
    return typeof expression === "number" ? expression : this.temporary(expression);
  }

  closeContour(): void {
    this.contours.push(...[this.parallel, this.destructured].filter((bindings) => bindings.length > 0));
    this.parallel = [];
    this.destructured = [];
  }

  /** Adds clauses that step in parallel. */
  drive(drivers: readonly Driver[]): void {
    const later = steppingForms(drivers.map((driver) => driver.later));
    const alike = drivers.every((driver) => driver.first === driver.later);
    const first = alike ? later : steppingForms(drivers.map((driver) => driver.first));
    this.stages.push(...first.map((code, i): Stage => [code, later[i]]));
  }

  addBody(code: Value): void {
    this.stages.push([code, code]);
  }

  /** The stages that differ the first time stand before the loop and again at its end, so no flag is tested. */
  assemble(): Value {
    const shared = this.stages.findLastIndex(([first, later]) => !sameForm(first, later)) + 1;
    const statements = (forms: Value[]): Value[] =>
      forms.filter((code) => code !== null).map((code) => (code instanceof Cons ? code : form("progn", code)));
    const top = sym("si:next-loop");
    const body = form(
      "tagbody",
      ...statements([...this.prologue, ...this.stages.slice(0, shared).map(([first]) => first)]),
      top,
      ...statements([...this.stages.slice(shared), ...this.stages.slice(0, shared)].map(([, later]) => later)),
      form("go", top),
      sym("si:end-loop"),
      ...statements(this.epilogue),
    );
    // As with PROG, the name T leaves RETURN to an outer block.
    const block = this.name === T ? form("progn", body, this.result) : form("block", null, body, this.result);
    return this.contours.reduceRight<Value>(
      (inner, bindings) => letForm(bindings, inner),
      this.name === null ? block : form("block", this.name, block),
    );
  }
}
