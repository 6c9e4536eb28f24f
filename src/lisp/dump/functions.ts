// Functions in dumps: a lambda expression, what names meant around it, and the variables that it captured.
import { Cons, elements, list, listOf } from "../data/cons.ts";
import type { Cell } from "../data/locative.ts";
import { sym } from "../data/standard-packages.ts";
import { lispString } from "../data/strings.ts";
import { freshSymbol, type Sym } from "../data/symbol.ts";
import type { LispFunction, Value } from "../data/value.ts";
import { analyzeLambda } from "../compiler/analysis/lambda.ts";
import { specialForm } from "../compiler/analysis/special-form.ts";
import type { Origin, Variable } from "../compiler/ast.ts";
import type { Environment } from "../compiler/environment.ts";
import { compileLambda } from "../compiler/eval.ts";
import { CodeInfo, openClosure, RESUMING } from "../runtime/code.ts";
import { tailRoom } from "../runtime/frames.ts";
import { functionInfo, openInfo } from "../runtime/functions.ts";
import { call, type Task, withBindings } from "../runtime/task.ts";
import { defineKind, describers, type Entry } from "./format.ts";
import { describeByName } from "./function-names.ts";
import type { DumpWriter } from "./writer.ts";

// The scope of a lambda is a list of meanings, each (kind name [detail]). Those of the first four kinds stand for a
// captured value, in the order of the closure's fields.
const [VALUE, CELL, FUNCTION, INSTANCE, SPECIAL, SYMBOL_MACRO, MACRO, FLAVOR] = [
  ...[":value", ":cell", ":function", ":instance"],
  ...[":special", ":symbol-macro", ":macro", ":self-flavor"],
].map(sym);
const CAPTURING = new Set<Value>([VALUE, CELL, FUNCTION, INSTANCE]);

interface Code {
  /** `(source package . meanings)`, which all the closures of one lambda share. */
  readonly description: Value;
  /** For each captured value, its place among the closure's variables, and whether to look inside its cell. */
  readonly places: readonly (readonly [index: number, unbox: boolean])[];
}

/** `undefined` if the lambda can exit to a block or a tag outside it, which is long gone. */
function describeCode(source: Value, { environment, captured, package: home }: Origin): Code | undefined {
  const meanings: Value[] = [];
  const places: [number, boolean][] = [];
  const capture = (variable: Variable, kind: Sym, ...details: Value[]): void => {
    if (!captured.includes(variable)) return;
    meanings.push(list(kind, ...details));
    places.push([captured.indexOf(variable), variable.isBoxed && kind !== CELL]);
  };
  for (const [name, meaning] of environment.variables.visible()) {
    if (meaning.kind === "lexical") capture(meaning.variable, meaning.variable.isBoxed ? CELL : VALUE, name);
    else meanings.push(meaning.kind === "special" ? list(SPECIAL, name) : list(SYMBOL_MACRO, name, meaning.expansion));
  }
  for (const [name, meaning] of environment.functions.visible()) {
    if (meaning.kind === "local") capture(meaning.variable, FUNCTION, name);
    else meanings.push(list(MACRO, name, meaning.expander));
  }
  const { method, declaredFlavor } = environment;
  if (method) capture(method.instance, INSTANCE, null, listOf([...method.names]));
  if (declaredFlavor !== undefined) meanings.push(list(FLAVOR, declaredFlavor));
  const isWhole = new Set(places.map(([index]) => index)).size === captured.length;
  return isWhole ? { description: listOf([source, home, ...meanings]), places } : undefined;
}

const described = new WeakMap<CodeInfo, Code | undefined>();

function describeFromSource(fn: LispFunction, info: CodeInfo, origin: Origin, writer: DumpWriter): Entry | undefined {
  if (!described.has(info)) described.set(info, describeCode(info.source, origin));
  const code = described.get(info);
  if (!code) return undefined;
  const { length } = origin.captured;
  const held = (length === 0 ? [] : openClosure(fn).slots.slice(-length)) as Value[];
  const values = code.places.map(([i, unbox]) => (unbox ? (held[i] as Cell).value : held[i]));
  return ["function", ...[code.description, ...values].map((value) => writer.refer(value))];
}

describers.push(function* (object, writer) {
  if (typeof object !== "function") return undefined;
  const info = functionInfo(object);
  if (info instanceof CodeInfo && info.origin) return describeFromSource(object, info, info.origin as Origin, writer);
  return yield* describeByName(object, writer);
});

/** Gives a meaning back to its name. `parameter` holds the captured value, if it has one. */
function withMeaning(outer: Environment, [kind, name, detail]: Value[], parameter: Value): Environment {
  const held = outer.variables.find(parameter);
  const variable = (held?.kind === "lexical" ? held.variable : undefined) as Variable;
  if (kind === CELL) return outer.withVariable(name, { kind: "macro", expansion: list(sym("cdr"), parameter) });
  if (kind === FUNCTION) return outer.with({ functions: outer.functions.with(name, { kind: "local", variable }) });
  if (kind === INSTANCE) return outer.with({ method: { instance: variable, names: new Set(elements(detail)) } });
  if (kind === SPECIAL) return outer.withVariable(name, { kind: "special" });
  if (kind === SYMBOL_MACRO) return outer.withVariable(name, { kind: "macro", expansion: detail });
  if (kind === MACRO) return outer.with({ functions: outer.functions.with(name, { kind: "macro", expander: detail }) });
  return kind === FLAVOR ? outer.with({ declaredFlavor: name }) : outer;
}

specialForm(
  "si:function-in-scope",
  "lambda-expression meanings parameters",
  "The closure of a saved function, where names have the MEANINGS that they had when it was compiled.",
  ([source, meanings, parameters], outer, analyzer) => {
    const holders = elements(parameters);
    const scope = elements(meanings).reduce((inner, each, i) => withMeaning(inner, elements(each), holders[i]), outer);
    return analyzeLambda(source as Cons, scope, analyzer);
  },
);

const makers = new WeakMap<Cons, LispFunction>();

/** A function that takes the captured values and makes the closure. */
function* makerFor(description: Cons): Task<LispFunction> {
  const known = makers.get(description);
  if (known) return known;
  const [source, home, ...meanings] = elements(description);
  const holders = meanings.map(elements).map(([kind, name]) => {
    return kind === VALUE ? name : CAPTURING.has(kind) ? freshSymbol() : null;
  });
  const parameters = listOf(holders.filter((holder) => holder !== null));
  const declaration = list(sym("declare"), new Cons(sym("unspecial"), parameters));
  const body = list(sym("si:function-in-scope"), source, listOf(meanings), listOf(holders));
  const compiling = compileLambda(list(sym("lambda"), parameters, declaration, body) as Cons);
  const maker = yield* withBindings(home === null ? [] : [[sym("*package*"), home]], compiling);
  makers.set(description, maker);
  return maker;
}

const finishers = new WeakMap<LispFunction, (real: LispFunction) => void>();
const UNFINISHED = "This function was saved, but could not be compiled again.";

defineKind<LispFunction>("function", {
  needs: "macros",
  // A closure can be made only from its variables, and they may lead back to it. So it has a stand-in.
  *make() {
    let target: LispFunction = (room) => sym("ferror").fn(tailRoom(room), null, lispString(UNFINISHED));
    const standIn: LispFunction = (room, ...args) => target(room === RESUMING ? room : tailRoom(room), ...args);
    standIn.info = openInfo(null);
    finishers.set(standIn, (real) => ([target, standIn.info] = [real, real.info]));
    return standIn;
  },
  *fill(_standIn, [description, ...fields], reader) {
    // Its local macros are needed to compile it, so they are finished first.
    yield* reader.whole(description);
    for (const field of fields) yield* reader.object(field);
  },
  *finish(standIn, [description, ...fields], reader) {
    const values: Value[] = [];
    for (const field of fields) values.push(yield* reader.object(field));
    const maker = yield* makerFor((yield* reader.object(description)) as Cons);
    finishers.get(standIn)?.((yield call(maker, ...values)) as LispFunction);
  },
});
