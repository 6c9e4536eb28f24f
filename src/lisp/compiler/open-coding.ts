import { sym } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import type { LispFunction, LispObject } from "../data/value.ts";
import { type CallCode, type Coder, constantNode, type Node, operation } from "./ast.ts";
import { accessFromOutside, apply, funcall, multipleValues, predicate, pure, supportCall } from "./operations.ts";

// The functions that compile to more than a call. Each handles the common case in place and otherwise calls the
// library's function of the same name, which does everything else, errors included.

type Opener = (args: readonly Node[]) => Node | undefined;
type QuickWay = (...operands: string[]) => Pick<CallCode, "attempt" | "shortcut">;

export const openers = new Map<Sym, Opener>();

/** A quick way with its fallback, as a function of its own: compact code calls this and leaves inlining to the engine. */
export class SharedOperation implements LispObject {
  static readonly byKey = new Map<string, SharedOperation>();
  private made: LispFunction | undefined;

  constructor(
    readonly name: string,
    private readonly arity: number,
    private readonly quickWay: QuickWay,
  ) {
    SharedOperation.byKey.set(this.key, this);
  }

  get key(): string {
    return `${this.arity}${this.name}`;
  }

  link(evaluate: (source: string, fallback: Sym) => LispFunction): LispFunction {
    if (this.made) return this.made;
    const operands = ["a", "b", "c", "e"].slice(0, this.arity);
    const { attempt, shortcut } = this.quickWay(...operands);
    const quick = shortcut ? `if(${shortcut.guard})return ${shortcut.test}?T:null` : `if(${attempt?.("t")})return t`;
    const parameters = ["d", ...operands].join(",");
    return (this.made = evaluate(`(${parameters})=>{let t;${quick};return k.fn(${parameters})}`, sym(this.name)));
  }

  get typeName(): string {
    return "si:shared-operation";
  }
}

function guarded(name: string, quickWay: QuickWay): Coder {
  const shared = new SharedOperation(name, quickWay.length, quickWay);
  return (operands, context) => {
    const callee = context.isCompact ? context.constant(shared) : context.callee(sym(name));
    const call = (room: string): string => `${callee}(${[room, ...operands].join(",")})`;
    return context.isCompact ? { kind: "call", call } : { kind: "call", call, ...quickWay(...operands) };
  };
}

function open(names: string, arity: number, make: (...args: Node[]) => Node): void {
  for (const name of names.split(" ")) {
    const other = openers.get(sym(name));
    openers.set(sym(name), (args) => (args.length === arity ? make(...args) : other?.(args)));
  }
}

function openAs(names: string, arity: number, coder: Coder): Coder {
  open(names, arity, (...args) => operation(coder, ...args));
  return coder;
}

const openGuarded = (name: string, quickWay: QuickWay, otherNames = ""): Coder =>
  openAs(`${name} ${otherNames}`.trim(), quickWay.length, guarded(name, quickWay));

const isLiteralInteger = (js: string): boolean => /^\(?-?\d+\)?$/.test(js);
const allOf = (conditions: string[]): string => conditions.filter(Boolean).join("&&") || "true";
const integers = (...operands: string[]): string =>
  allOf(operands.map((js) => (isLiteralInteger(js) ? "" : `typeof ${js}=="number"`)));
const words = (...operands: string[]): string =>
  `${integers(...operands)}&&${allOf(operands.map((js) => `(${js}|0)===${js}`))}`;

/** Integer arithmetic whose result fits a machine word. */
const exact = (js: string, ...operands: string[]): ReturnType<QuickWay> => ({
  attempt: (target) => `${integers(...operands)}&&((${target}=${js})|0)===${target}`,
});

const given = (guard: string, js: string): ReturnType<QuickWay> => ({
  attempt: (target) => `${guard}&&(${target}=${js},true)`,
});

const compared = (test: string, ...operands: string[]): ReturnType<QuickWay> => ({
  shortcut: { guard: integers(...operands), test },
});

// Conses. Only a cons has the properties `car` and `cdr`, so reading one is its own type check.

const field = (name: string): Coder =>
  openGuarded(name, (x) => ({ attempt: (target) => `(${target}=${x}===null?null:${x}.${name})!==void 0` }));
const STEPS: Record<string, Coder> = { a: field("car"), d: field("cdr") };

function openPath(names: string, path: string): void {
  open(names, 1, (list) => [...path].reduceRight((inner, step) => operation(STEPS[step], inner), list));
}

for (const path of "aa ad da dd aaa aad ada add daa dad dda ddd addd dddd".split(" ")) openPath(`c${path}r`, path);
["first", "second", "third", "fourth"].forEach((name, index) => openPath(name, `a${"d".repeat(index)}`));
openPath("rest rest1", "d");

openGuarded("rplaca", (x, y) => given(`${x} instanceof Cons`, `(${x}.car=${y},${x})`));
openGuarded("rplacd", (x, y) => given(`${x} instanceof Cons`, `(${x}.cdr=${y},${x})`));
openGuarded("setcar", (x, y) => given(`${x} instanceof Cons`, `${x}.car=${y}`));
openGuarded("setcdr", (x, y) => given(`${x} instanceof Cons`, `${x}.cdr=${y}`));

const consOnto = (items: string[], tail: string): string =>
  items.reduceRight((rest, item) => `new Cons(${item},${rest})`, tail);
const MAX_INLINE_CONSES = 3;
const makeList = (items: string[], tail: string): string =>
  items.length > MAX_INLINE_CONSES ? `listOf([${items.join(",")}],${tail})` : consOnto(items, tail);
const list = pure((...items) => makeList(items, "null"));
const dottedList = pure((...items) => makeList(items.slice(0, -1), items[items.length - 1]));

openAs("cons si:xr-bq-cons", 2, dottedList);
openAs("ncons", 1, list);
for (const name of ["list", "si:xr-bq-list"]) openers.set(sym(name), (args) => operation(list, ...args));
for (const name of ["list*", "si:xr-bq-list*"]) {
  openers.set(sym(name), (args) => (args.length > 0 ? operation(dottedList, ...args) : undefined));
}

// Predicates.

open("not null", 1, (value) => ({ kind: "not", value }));
export const EQ = predicate((x, y) => `${x}===${y}`);
openAs("eq", 2, EQ);
open("neq", 2, (x, y) => ({ kind: "not", value: operation(EQ, x, y) }));
const CONSP = predicate((x) => `${x} instanceof Cons`);
openAs("consp listp", 1, CONSP);
open("atom nlistp", 1, (x) => ({ kind: "not", value: operation(CONSP, x) }));
openAs(
  "symbolp",
  1,
  predicate((x) => `(${x}===null||${x} instanceof Sym)`),
);

openGuarded("eql", (x, y) => ({ shortcut: { guard: `(${x}===${y}||typeof ${x}!="object")`, test: `${x}===${y}` } }));

// Arithmetic.

function openFolding(name: string, quickWay: QuickWay, otherNames = ""): Coder {
  const coder = guarded(name, quickWay);
  for (const each of `${name} ${otherNames}`.trim().split(" ")) {
    openers.set(sym(each), (args) =>
      args.length < 2 ? undefined : args.reduce((left, right) => operation(coder, left, right)),
    );
  }
  return coder;
}

openFolding("+", (x, y) => exact(`${x}+${y}`, x, y), "plus");
openFolding("-", (x, y) => exact(`${x}-${y}`, x, y), "difference");
// Adding 0 turns JavaScript's negative zero into zero.
openFolding("*", (x, y) => exact(`${x}*${y}+0`, x, y), "times");
openFolding("/", (x, y) => given(`${words(x, y)}&&${y}>0`, `${x}/${y}|0`));
openFolding("logand", (x, y) => given(words(x, y), `${x}&${y}`));
openFolding("logior", (x, y) => given(words(x, y), `${x}|${y}`));
openFolding("logxor", (x, y) => given(words(x, y), `${x}^${y}`));
openFolding("max", (x, y) => given(integers(x, y), `${x}<${y}?${y}:${x}`));
openFolding("min", (x, y) => given(integers(x, y), `${x}>${y}?${y}:${x}`));
openGuarded("\\", (x, y) => exact(`${x}%${y}+0`, x, y), "remainder");
openGuarded("mod", (x, y) => given(`${words(x, y)}&&${x}>=0&&${y}>0`, `${x}%${y}`));
openGuarded("1+", (x) => exact(`${x}+1`, x), "add1");
openGuarded("1-", (x) => exact(`${x}-1`, x), "sub1");

openGuarded("=", (x, y) => compared(`${x}===${y}`, x, y));
openGuarded("≠", (x, y) => compared(`${x}!==${y}`, x, y));
openGuarded("<", (x, y) => compared(`${x}<${y}`, x, y), "lessp");
openGuarded(">", (x, y) => compared(`${x}>${y}`, x, y), "greaterp");
openGuarded("<=", (x, y) => compared(`${x}<=${y}`, x, y), "≤");
openGuarded(">=", (x, y) => compared(`${x}>=${y}`, x, y), "≥");
openGuarded("zerop", (x) => compared(`${x}===0`, x));
openGuarded("evenp", (x) => compared(`(${x}&1)===0`, x));
openGuarded("oddp", (x) => compared(`(${x}&1)===1`, x));
openGuarded("plusp", (x) => compared(`${x}>0`, x));
openGuarded("minusp", (x) => compared(`${x}<0`, x));

// Arrays.

const inVector = (array: string, index: string): string =>
  `${array} instanceof LispArray&&${integers(index)}&&${index}>=0&&${index}<${array}.vector.length`;
openGuarded("aref", (array, index) => given(inVector(array, index), `${array}.vector[${index}]`));
openGuarded("aset", (value, array, index) => given(inVector(array, index), `${array}.vector[${index}]=${value}`));

const inMatrix = (array: string, i: string, j: string): string =>
  `${array} instanceof LispArray&&${integers(i, j)}&&${j}>=0&&${j}<${array}.columns&&${i}>=0&&${i}*${array}.columns<${array}.length`;
const inRow = (array: string, i: string, j: string): string => `${array}.cells[${i}*${array}.columns+${j}]`;
openGuarded("aref", (array, i, j) => given(inMatrix(array, i, j), inRow(array, i, j)));
openGuarded("aset", (value, array, i, j) => given(inMatrix(array, i, j), `${inRow(array, i, j)}=${value}`));

// Instance variables, as the accessors of `:outside-accessible-instance-variables` use them.

for (const [fn, arity] of [
  [sym("symeval-in-instance"), 2],
  [sym("set-in-instance"), 3],
] as const) {
  openers.set(fn, (args) => {
    const [instance, name, ...value] = args;
    if (args.length !== arity || name.kind !== "constant" || !(name.value instanceof Sym)) return undefined;
    return accessFromOutside(fn, name.value, instance, ...value);
  });
}

// Calls and values. The `si:%` names exist only here, for the kernel's macros.

openers.set(sym("values"), (args) => operation(multipleValues, ...args));
for (const name of ["funcall", "send"]) {
  openers.set(sym(name), (args) => (args.length > 0 ? operation(funcall, ...args) : undefined));
}
for (const name of ["apply", "lexpr-funcall", "lexpr-send"]) {
  openers.set(sym(name), (args) => (args.length > 1 ? operation(apply, ...args) : undefined));
}
open("si:%result", 1, (value) => ({ kind: "result", value }));
openAs("si:%result-values", 1, ([result]) => ({ kind: "values", all: result, first: `firstValue(${result})` }));
openAs(
  "si:%result-list",
  1,
  pure((result) => `listOf(allValues(${result}))`),
);
openAs(
  "si:%result-nth",
  2,
  pure((index, result) => `nthValue(${index},${result})`),
);
export const CATCH = openAs("si:%catch", 2, supportCall("catchTag"));
export const THROW = openAs("si:%throw", 2, supportCall("throwTo"));
openAs("si:%unwind-protect", 2, supportCall("unwindProtect"));

/** An object that is `eq` to no other. */
export const freshTag = (): Node => operation(list, constantNode(null));
