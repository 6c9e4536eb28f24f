import { Cons, elements, listOf } from "../../lisp/data/cons.ts";
import { bool, sym } from "../../lisp/data/standard-packages.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import { values, type LispFunction, type Result, type Value } from "../../lisp/data/value.ts";
import { tailRoom } from "../../lisp/runtime/frames.ts";
import { taskFunction } from "../../lisp/runtime/primitive.ts";
import { call, callForValues, type Task } from "../../lisp/runtime/task.ts";
import { withDaemons } from "./daemons.ts";
import type { Method } from "./method.ts";
import { outsideView } from "./outside-view.ts";

/** The methods for one operation, as a style of combination sees them. */
export interface Ingredients {
  /** What the combined method is called. */
  readonly name: Value;
  readonly order: Value;
  /** The untyped method that hides the others. */
  primary(): LispFunction | undefined;
  /** The methods of a type (`null`: untyped) in the declared order. */
  ordered(type: string | null): LispFunction[];
  cases(): Method[];
  /** Puts the `:before` and `:after` methods around a handler. */
  withDaemons(handler: LispFunction | undefined): LispFunction;
}

type Style = (methods: Ingredients) => LispFunction;
type Body = (steps: readonly LispFunction[], args: Value[], methods: Ingredients) => Task<Result>;

const primaryOrNil = (methods: Ingredients): LispFunction => methods.primary() ?? (() => null);

function* allValuesOf(step: LispFunction, args: readonly Value[]): Task<Result> {
  return values(...(yield* callForValues(step, args)));
}

/** Like `and` or `or`: stops at the first value that `decides`. Only the last step gives several values. */
function until(name: Value, steps: readonly LispFunction[], decides: (value: Value) => boolean): LispFunction {
  if (steps.length === 1) return steps[0];
  return taskFunction(name, function* (args) {
    for (let i = 0; i < steps.length - 1; i++) {
      const value = yield call(steps[i], ...args);
      if (decides(value)) return value;
    }
    return steps.length > 0 ? yield* allValuesOf(steps[steps.length - 1], args) : null;
  });
}

const or = (name: Value, steps: LispFunction[]): LispFunction => until(name, steps, (value) => value !== null);
const and = (name: Value, steps: LispFunction[]): LispFunction => until(name, steps, (value) => value === null);

const typedThenUntyped = (methods: Ingredients, type: string): LispFunction[] => [
  ...methods.ordered(type),
  ...methods.ordered(null),
];

/** A style that hands all the methods of its own type, then the untyped ones, to `body`. */
const overAll =
  (type: string, body: Body): Style =>
  (methods) => {
    const steps = typedThenUntyped(methods, type);
    return methods.withDaemons(taskFunction(methods.name, (args) => body(steps, args, methods)));
  };

/** A style that gives the methods' values to a Lisp function. */
const collecting = (name: string): Style =>
  overAll(`:${name}`, function* (steps, args) {
    const results: Value[] = [];
    for (const step of steps) results.push(yield call(step, ...args));
    return name === "list" ? listOf(results) : yield call(sym(name), ...results);
  });

const inverseList: Body = function* (steps, [self, operation, list]) {
  const items = elements(list ?? null);
  for (const [i, step] of steps.entries()) yield call(step, self, operation, items[i] ?? null);
  return null;
};

/** Each method receives as many values as the declared lambda list has variables. */
const passOn: Body = function* (steps, [self, operation, ...args], { order }) {
  const lambdaList = order instanceof Cons ? elements(order.cdr) : [];
  const isMarker = (each: Value): boolean => each instanceof Sym && each.name.startsWith("&");
  const variables = lambdaList.filter((each) => !isMarker(each));
  const open = lambdaList.includes(sym("&rest")) || lambdaList.length === 0;
  let passed: readonly Value[] = args;
  for (const [index, step] of steps.entries()) {
    const given: Value[] = open ? [...passed] : [];
    for (const [i, variable] of open ? [] : variables.entries()) {
      const form = index === 0 && i >= passed.length && variable instanceof Cons ? elements(variable)[1] : undefined;
      given.push(form === undefined ? (passed[i] ?? null) : yield call(sym("eval"), form));
    }
    passed = yield* callForValues(step, [self, operation, ...given]);
  }
  return values(...passed);
};

function dispatchOnSuboperation(methods: Ingredients): LispFunction {
  const cases = new Map(
    methods
      .cases()
      .toReversed()
      .map((each) => [each.suboperation, each]),
  );
  const otherwise = or(methods.name, [...methods.ordered(":or"), primaryOrNil(methods)]);
  const inquiries = new Map<Value | undefined, LispFunction>([
    [sym(":which-operations"), () => listOf([...cases.keys()] as Value[])],
    [sym(":operation-handled-p"), (...args) => bool(cases.has(args[4]))],
    [sym(":get-handler-for"), (...args) => (cases.has(args[4]) ? outsideView(cases.get(args[4])!.handler) : null)],
    [
      sym(":send-if-handles"),
      (room, ...args) => {
        const method = cases.get(args[3]);
        return method ? method.handler(tailRoom(room), ...args.toSpliced(2, 1)) : null;
      },
    ],
  ]);
  return methods.withDaemons((room, ...args) =>
    (cases.get(args[2])?.handler ?? inquiries.get(args[2]) ?? otherwise)(tailRoom(room), ...args),
  );
}

/** The styles of method combination, by the name of their keyword. */
export const STYLES: Readonly<Record<string, Style | undefined>> = {
  DAEMON: (methods) => methods.withDaemons(methods.primary()),
  "DAEMON-WITH-OR": (methods) =>
    methods.withDaemons(or(methods.name, [...methods.ordered(":or"), primaryOrNil(methods)])),
  "DAEMON-WITH-AND": (methods) =>
    methods.withDaemons(and(methods.name, [...methods.ordered(":and"), primaryOrNil(methods)])),
  "DAEMON-WITH-OVERRIDE": (methods) =>
    or(methods.name, [...methods.ordered(":override"), methods.withDaemons(methods.primary())]),
  PROGN: (methods) => {
    const steps = typedThenUntyped(methods, ":progn");
    return methods.withDaemons(withDaemons(steps.slice(0, -1), steps.at(-1), []));
  },
  OR: (methods) => methods.withDaemons(or(methods.name, typedThenUntyped(methods, ":or"))),
  AND: (methods) => methods.withDaemons(and(methods.name, typedThenUntyped(methods, ":and"))),
  LIST: collecting("list"),
  APPEND: collecting("append"),
  NCONC: collecting("nconc"),
  "INVERSE-LIST": overAll(":inverse-list", inverseList),
  "PASS-ON": overAll(":pass-on", passOn),
  CASE: dispatchOnSuboperation,
};
