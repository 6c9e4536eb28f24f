import { list, listOf } from "../../lisp/data/cons.ts";
import { putProperty } from "../../lisp/data/plist.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { LispFunction, Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { noteChange, noteRedefinition } from "../../lisp/runtime/changes.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { toFunction } from "../../lisp/runtime/functions.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { allFlavors, findFlavor, flavorArgument, flavorNamed, type Flavor } from "../definition/flavor.ts";
import { compose } from "../instances/composition.ts";
import { Method, methodSpec, parseMethodSpec, type MethodName } from "./method.ts";
import { handlerCalling, insideView, outsideView } from "./outside-view.ts";

/** What `fdefine` was given, so that `fdefinition` returns the same object. */
const givenDefinitions = new WeakMap<Method, Value>();

function findMethod(name: MethodName): Method | undefined {
  return findFlavor(name.flavor)
    ?.methodsFor(name.operation)
    .find((each) => each.fills(name));
}

function methodsChanged(flavor: Flavor, operation: Sym): void {
  for (const composition of flavor.users) composition.forget(operation);
}

/** Call before a method changes, with the call that changes it, which a saved band makes again. */
function noteMethodChange(spec: Value, operator: string, ...args: Value[]): void {
  noteRedefinition(spec, () => definitionOf(parseMethodSpec(spec)));
  noteChange(spec, () => list(sym(operator), ...[spec, ...args].map((each) => list(sym("quote"), each))));
}

function defineMethod(spec: Value, handler: LispFunction): Method {
  const method = new Method(parseMethodSpec(spec), handler);
  const flavor = flavorNamed(method.flavor);
  flavor.addMethod(method);
  methodsChanged(flavor, method.operation);
  return method;
}

function definitionOf(name: MethodName): Value | undefined {
  if (name.type === sym(":combined")) {
    const handler = findFlavor(name.flavor)?.composition?.combination(name.operation)?.handler;
    return handler && outsideView(handler);
  }
  const method = findMethod(name);
  return method && (givenDefinitions.get(method) ?? outsideView(method.handler));
}

function removeMethod(name: MethodName): void {
  const method = findMethod(name);
  if (!method) return;
  const flavor = flavorNamed(name.flavor);
  flavor.removeMethod(method);
  methodsChanged(flavor, name.operation);
}

primitive(
  "si:%define-method",
  "spec function",
  [arg.cons, arg.any],
  "Installs FUNCTION, which takes the instance, the operation and the arguments, as a method.",
  (spec, fn) => {
    noteMethodChange(spec, "si:%define-method", fn);
    defineMethod(spec, toFunction(fn));
  },
);

primitive(
  "si:method-function-spec-handler",
  "operation spec &optional definition",
  [arg.symbol, arg.cons, arg.optional(arg.any)],
  "Does FDEFINE, FDEFINITION, FDEFINEDP and FUNDEFINE for function specs that start with :METHOD.",
  (operation, spec, definition = null) => {
    const name = parseMethodSpec(spec);
    if (operation === sym("fundefine")) {
      noteMethodChange(spec, "fundefine");
      return removeMethod(name);
    }
    if (operation === sym("fdefinedp")) return definitionOf(name) !== undefined;
    if (operation === sym("fdefine")) {
      noteMethodChange(spec, "fdefine", definition);
      return void givenDefinitions.set(defineMethod(spec, handlerCalling(spec, definition)), definition);
    }
    const found = definitionOf(name);
    if (found !== undefined) return found;
    throw new LispError("The method ~S is not defined.", [spec], "sys:undefined-function", { ":function-name": spec });
  },
);
putProperty(sym(":method"), sym("sys:function-spec-handler"), sym("si:method-function-spec-handler"));

primitive(
  "si:%method-function",
  "handler",
  [arg.any],
  "The function that FDEFINITION gives for a method whose code is HANDLER.",
  (handler) => outsideView(toFunction(handler)),
);

primitive(
  "si:%method-handler",
  "function",
  [arg.any],
  "Undoes SI:%METHOD-FUNCTION. Other objects are left alone.",
  (fn) => (typeof fn === "function" ? insideView(fn) : fn),
);

const specsOf = (methods: readonly Method[]): Value => listOf(methods.map(methodSpec));

primitive(
  "si:flavor-method-specs",
  "flavor-name",
  [flavorArgument],
  "The function specs of a flavor's own methods.",
  (flavor) => specsOf([...flavor.operations()].flatMap((each) => flavor.methodsFor(each))),
);

primitive(
  "si:operation-method-specs",
  "operation",
  [arg.symbol],
  "The function specs of every flavor's methods for OPERATION.",
  (operation) => specsOf([...allFlavors].flatMap((each) => each.methodsFor(operation))),
);

primitive(
  "si:combined-method-specs",
  "flavor-name operation",
  [flavorArgument, arg.symbol],
  "The function specs of the methods that handle OPERATION for a flavor, the most specific first.",
  (flavor, operation) => specsOf(compose(flavor).combination(operation)?.methodsUsed() ?? []),
);

primitive("si:handled-operations", "", [], "Every operation for which some flavor has a method.", () =>
  listOf([...new Set([...allFlavors].flatMap((each) => [...each.operations(), ...each.definition.requiredMethods]))]),
);

primitive(
  "si:get-flavor-handler-for",
  "flavor-name operation",
  [flavorArgument, arg.symbol],
  "Like GET-HANDLER-FOR, where there is no instance to ask.",
  (flavor, operation) => {
    const combination = compose(flavor).combination(operation);
    return combination && outsideView(combination.handler);
  },
);
