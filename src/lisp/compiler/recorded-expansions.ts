import { Cons, elements, listOf } from "../data/cons.ts";
import { type Package, packagesByName } from "../data/package.ts";
import { getProperty } from "../data/plist.ts";
import { bool, sym, USER } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import { type Result, type Value, values } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { apartFromChange } from "../runtime/changes.ts";
import { CodeInfo } from "../runtime/code.ts";
import { functionInfo } from "../runtime/functions.ts";
import { primitive, suspendingPrimitive, variable } from "../runtime/primitive.ts";
import { call, type Task, withBindings } from "../runtime/task.ts";
import { namesSituation } from "./analysis/situations.ts";
import type { Environment } from "./environment.ts";
import { Evaluator, type Plan } from "./eval.ts";
import { EXPANSION_WATCHER, ExpansionWatcher, finalDefinition, macroExpander, substitutionFor } from "./macroexpand.ts";

// A compiled file keeps each form as it was read, beside what the user's own macros made of the calls in it. The
// system's macros are expanded anew at each load, so the file holds nothing that belongs to one release.

const SYSTEM_PACKAGES = new Set<Package | null>([...packagesByName.values()].filter((each) => each !== USER));
const OPTIMIZERS = sym("compiler:optimizers");
const ALLOWS_VARIABLES = variable(
  "allow-variables-in-function-position-switch",
  null,
  "If true, the compiler takes a variable at the head of a form to mean a FUNCALL of its value.",
);

function isUsers(definition: Value | undefined): boolean {
  const info = typeof definition === "function" ? functionInfo(definition) : undefined;
  return definition instanceof Cons || (info instanceof CodeInfo && info.source !== null);
}

/** Calls `visit` once on each cons and atom under `roots`. It may add more roots. */
function walk(roots: Value[], visit: (value: Value) => void): void {
  const seen = new Set<Value>();
  for (let value = roots.pop(); value !== undefined; value = roots.pop()) {
    if (seen.has(value)) continue;
    seen.add(value);
    visit(value);
    if (value instanceof Cons) roots.push(value.cdr, value.car);
  }
}

class Recorder extends ExpansionWatcher {
  private readonly calls = new Map<Value, { isSubst: boolean; expansions: Value[] }>();

  *expand(form: Cons, environment: Environment, usual: Task<Value | undefined>): Task<Value | undefined> {
    const name = form.car;
    if (!(name instanceof Sym)) return yield* usual;
    const isLocal = environment.functions.find(name) !== undefined;
    const rewritten = isLocal ? undefined : yield* rewrite(name, form, environment);
    if (rewritten !== undefined) return this.note(form, rewritten, false);
    const expansion = yield* usual;
    const expander = macroExpander(name, environment);
    const isOwn = isLocal ? !SYSTEM_PACKAGES.has(name.home) : isUsers(expander ?? finalDefinition(name));
    if (!isOwn) return expansion;
    if (expansion !== undefined) return this.note(form, expansion, expander === undefined);
    const [parameters, args, body] = substitutionFor(form, environment) ?? [];
    if (parameters && args && body !== undefined)
      this.note(form, listOf([listOf([sym("lambda"), listOf(parameters)], body), ...args]), true);
    return undefined;
  }

  private note(form: Cons, expansion: Value, isSubst: boolean): Value {
    if (!this.calls.has(form)) this.calls.set(form, { isSubst, expansions: [] });
    this.calls.get(form)?.expansions.push(expansion);
    return expansion;
  }

  /** A list of `(call subst-p expansion...)` for the calls that can be reached from `form`; and its special variables. */
  recordFor(form: Value): Result {
    const roots = [form];
    const entries: Value[] = [];
    const specials: Value[] = [];
    walk(roots, (value) => {
      if (value instanceof Sym && value.special && !SYSTEM_PACKAGES.has(value.home)) specials.push(value);
      const { isSubst, expansions } = this.calls.get(value) ?? {};
      if (!expansions) return;
      entries.push(listOf([value, bool(isSubst === true), ...expansions]));
      for (const each of expansions) roots.push(each);
    });
    return values(listOf(entries), listOf(specials));
  }
}

/** What only the compiler does to a call: optimizers, and Maclisp's variables as functions. */
function* rewrite(name: Sym, form: Cons, { variables }: Environment): Task<Value | undefined> {
  for (const optimizer of elements(getProperty(name, OPTIMIZERS))) {
    const optimized = yield call(optimizer, form);
    if (optimized !== form) return optimized;
  }
  const isVariable = name.definition === undefined && (name.special || variables.find(name) !== undefined);
  return isVariable && ALLOWS_VARIABLES.value !== null ? new Cons(sym("funcall"), form) : undefined;
}

class Replayer extends ExpansionWatcher {
  private readonly calls = new Map<Value, Value[]>();

  constructor(record: readonly Value[]) {
    super();
    for (const [form, isSubst, ...expansions] of record.map(elements)) {
      // A subst's copy serves only where the subst itself was not loaded.
      const name = form instanceof Cons ? form.car : null;
      if (isSubst === null || (name instanceof Sym && name.definition === undefined)) this.calls.set(form, expansions);
    }
  }

  *expand(form: Cons, _environment: Environment, usual: Task<Value | undefined>): Task<Value | undefined> {
    const expansions = this.calls.get(form);
    if (!expansions) return yield* usual;
    return expansions.length > 1 ? expansions.shift() : expansions[0];
  }
}

/** Evaluates as a compiled file is loaded. */
class Loader extends Evaluator {
  constructor(private readonly specials: readonly Sym[]) {
    super();
  }

  override *compile(expression: Cons): Task<Plan & { kind: "function" }> {
    const lent = this.specials.filter((each) => !each.special);
    for (const each of lent) each.special = true;
    try {
      return yield* super.compile(expression);
    } finally {
      for (const each of lent) each.special = false;
    }
  }

  protected override evaluateWhen(situations: Value, forms: readonly Value[]): Task<Result> {
    return this.evaluateEach(namesSituation(situations, "load") ? forms : []);
  }
}

suspendingPrimitive(
  "si:%record-expansions",
  "form function",
  [arg.any, arg.any],
  `Calls FUNCTION, with optimizers in force. Returns what the user's macros made of the calls in FORM meanwhile,
and the user's special variables in it.`,
  function* (form, fn) {
    const recorder = new Recorder();
    yield* withBindings(
      [[EXPANSION_WATCHER, recorder]],
      (function* () {
        yield call(fn);
      })(),
    );
    return recorder.recordFor(form);
  },
);

suspendingPrimitive(
  "si:%eval-recorded",
  "form &optional expansions specials",
  [arg.any, arg.optional(arg.elements), arg.optional(arg.elements)],
  "Evaluates FORM as part of a compiled file, given the values of SI:%RECORD-EXPANSIONS.",
  (form, expansions, specials) =>
    withBindings(
      [[EXPANSION_WATCHER, new Replayer(expansions ?? [])]],
      apartFromChange(new Loader((specials ?? []).filter((each) => each instanceof Sym)).evaluate(form)),
    ),
);

primitive("si:symbols-in", "tree", [arg.any], "The symbols in TREE, each once. It may be circular.", (tree) => {
  const symbols: Value[] = [];
  walk([tree], (value) => void (value instanceof Sym && symbols.push(value)));
  return listOf(symbols);
});
