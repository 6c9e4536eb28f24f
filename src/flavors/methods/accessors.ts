import { listOf } from "../../lisp/data/cons.ts";
import { slotKey } from "../../lisp/data/instance.ts";
import { KEYWORD, sym } from "../../lisp/data/standard-packages.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { LispFunction, Value } from "../../lisp/data/value.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { nativeFunction } from "../../lisp/runtime/primitive.ts";
import { keywordOf, type Definition } from "../definition/definition.ts";
import { Method, methodSpec, type MethodName } from "./method.ts";

export const unboundVariableError = (instance: Value, variable: Sym): LispError =>
  new LispError("The instance variable ~S of ~S is unbound.", [variable, instance], "sys:unbound-instance-variable", {
    ":variable-name": variable,
    ":instance": instance,
  });

/** Explains why an accessor that takes `count` arguments in all could not answer. */
function failure(name: MethodName, variable: Sym, count: number): LispFunction {
  const spec = methodSpec(name);
  return nativeFunction(spec, (args) => {
    if (args.length === count) throw unboundVariableError(args[0], variable);
    const amount = args.length < count ? "few" : "many";
    throw new LispError(`~S was called with too ${amount} arguments.`, [spec], `sys:too-${amount}-arguments`, {
      ":function": spec,
      ":arguments": listOf(args.slice(2)),
    });
  });
}

/** Each accessor has code of its own, so that the JavaScript engine caches the slot's place in it. */
function accessor(name: MethodName, variable: Sym, count: number, body: (slot: string) => string): Method {
  return new Method(name, undefined, () => {
    const source = `return function (room, self) {
      if (arguments.length === ${count + 1}) { ${body(`self[${JSON.stringify(slotKey(variable))}]`)} }
      return fail.apply(null, arguments);
    };`;
    return new Function("fail", source)(failure(name, variable, count)) as LispFunction;
  });
}

const getter = (name: MethodName, variable: Sym): Method =>
  accessor(name, variable, 2, (slot) => `const value = ${slot}; if (value !== undefined) return value;`);

const setter = (name: MethodName, variable: Sym, count: number): Method =>
  accessor(name, variable, count, (slot) => `return ${slot} = arguments[${count}];`);

/** The methods that the gettable and settable options ask for, by operation. */
export function accessorMethods(definition: Definition): Map<Sym, Method[]> {
  const flavor = definition.name;
  const table = new Map<Sym, Method[]>();
  for (const variable of definition.gettable) {
    const operation = keywordOf(variable);
    table.set(operation, [getter({ flavor, type: null, operation }, variable)]);
  }
  const cases = [...new Set(definition.settable)].map((variable) => {
    const operation = KEYWORD.intern(`SET-${variable.name}`);
    table.set(operation, [setter({ flavor, type: null, operation }, variable, 3)]);
    const suboperation = keywordOf(variable);
    return setter({ flavor, type: sym(":case"), operation: sym(":set"), suboperation }, variable, 4);
  });
  if (cases.length > 0) table.set(sym(":set"), cases);
  return table;
}
