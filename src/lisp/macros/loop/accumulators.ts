import { form } from "../../data/forms.ts";
import { freshSymbol, type Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { LispError } from "../../runtime/errors.ts";
import { letForm } from "./patterns.ts";
import { blankValue, type LoopPlan } from "./plan.ts";

/** Clauses of one kind may share a variable. */
type Kind = "list" | "total" | "extreme";

interface Accumulator {
  readonly kind: Kind;
  readonly variable: Value;
  /** For a list, the variable that holds its last cons. */
  readonly tail: Sym | null;
}

export interface Accumulation {
  readonly kind: Kind;
  readonly code: (into: Accumulator, value: Value) => Value;
}

const withValue = (value: Value, body: (variable: Sym) => Value[]): Value => {
  const variable = freshSymbol();
  return letForm([[variable, value]], ...body(variable));
};

const attach = ({ variable, tail }: Accumulator, cells: Value): Value =>
  form("if", tail, form("rplacd", tail, cells), form("setq", variable, cells));

const splice = (into: Accumulator, value: Value): Value =>
  withValue(value, (cells) => [attach(into, cells), form("if", cells, form("setq", into.tail, form("last", cells)))]);

const add = ({ variable }: Accumulator, value: Value): Value => form("setq", variable, form("+", variable, value));

const extreme = (test: string): Accumulation => ({
  kind: "extreme",
  code: ({ variable }, value) =>
    withValue(value, (next) => [
      form("if", form("or", form("null", variable), form(test, next, variable)), form("setq", variable, next)),
    ]),
});

const ACCUMULATIONS: Readonly<Record<string, Accumulation>> = {
  collect: {
    kind: "list",
    code: (into, value) =>
      withValue(form("cons", value, null), (cell) => [attach(into, cell), form("setq", into.tail, cell)]),
  },
  nconc: { kind: "list", code: splice },
  append: { kind: "list", code: (into, value) => splice(into, form("copylist", value)) },
  sum: { kind: "total", code: add },
  count: { kind: "total", code: (into, value) => form("if", value, add(into, 1)) },
  maximize: extreme(">"),
  minimize: extreme("<"),
};

/** The accumulation that a keyword such as SUM or SUMMING names. */
export function findAccumulation(keyword: string): Accumulation | undefined {
  const name = keyword
    .replace(/^summing$/, "sum")
    .replace(/izing$/, "ize")
    .replace(/ing$/, "");
  return Object.hasOwn(ACCUMULATIONS, name) ? ACCUMULATIONS[name] : undefined;
}

/** The variables that one loop accumulates into. The one named NIL is the loop's value. */
export class Accumulators {
  private readonly byName = new Map<Value, Accumulator>();

  constructor(private readonly plan: LoopPlan) {}

  find(name: Value, kind: Kind, dataType: Value): Accumulator {
    const accumulator = this.byName.get(name) ?? this.create(name, kind, dataType);
    if (accumulator.kind === kind) return accumulator;
    if (name === null) throw new LispError("This LOOP accumulates its value in two ways that do not mix.");
    throw new LispError("This LOOP accumulates into ~S in two ways that do not mix.", [name]);
  }

  private create(name: Value, kind: Kind, dataType: Value): Accumulator {
    const variable = name ?? (this.plan.result = freshSymbol());
    this.plan.bind(variable, kind === "total" ? (blankValue(dataType) ?? 0) : null);
    const accumulator = { kind, variable, tail: kind === "list" ? this.plan.temporary() : null };
    this.byName.set(name, accumulator);
    return accumulator;
  }
}
