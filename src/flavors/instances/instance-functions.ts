import { elements, listOf } from "../../lisp/data/cons.ts";
import { slotKey } from "../../lisp/data/instance.ts";
import { FieldLocative } from "../../lisp/data/locative.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { bind } from "../../lisp/runtime/bindings.ts";
import { LispError, WrongType } from "../../lisp/runtime/errors.ts";
import { callAndUnbind } from "../../lisp/runtime/frames.ts";
import { toFunction } from "../../lisp/runtime/functions.ts";
import { controlPrimitive, primitive } from "../../lisp/runtime/primitive.ts";
import { unboundVariableError } from "../methods/accessors.ts";
import { outsideView, SELF } from "../methods/outside-view.ts";
import { bindVariables, type Composition, FlavorInstance } from "./composition.ts";

const instance = arg.instanceOf("an instance", FlavorInstance);

function slotOf(object: FlavorInstance, variable: Sym): string {
  const key = slotKey(variable);
  if (!Object.hasOwn(object, key)) throw new LispError("~S has no instance variable ~S.", [object, variable]);
  return key;
}

function inquiry(name: string, documentation: string, answer: (composition: Composition) => Value): void {
  primitive(name, "instance", [instance], documentation, (object) => answer(object.composition));
}

inquiry("si:instance-flavor-name", "The name of the flavor of INSTANCE.", ({ flavor }) => flavor.name);
inquiry("si:instance-variable-names", "The instance variables of INSTANCE.", ({ variables }) => listOf(variables));
inquiry("si:instance-operations", "The operations that INSTANCE has methods for.", (each) => each.operations());
inquiry("si:instance-components", "The names of all flavors of INSTANCE, in order.", ({ components }) =>
  listOf(components.map((each) => each.name)),
);

primitive(
  "get-handler-for",
  "object operation",
  [arg.any, arg.any],
  "The function that handles OPERATION for the instance OBJECT, or NIL.",
  (object, operation) => {
    const combination =
      object instanceof FlavorInstance && operation instanceof Sym && object.composition.combination(operation);
    return combination ? outsideView(combination.handler) : null;
  },
);

primitive(
  "symeval-in-instance",
  "instance symbol &optional no-error-p",
  [instance, arg.symbol, arg.optional(arg.boolean)],
  "The value of an instance variable of INSTANCE. With NO-ERROR-P, NIL if there is no such variable.",
  (object, variable, noError) => {
    const value = Reflect.get(object, slotKey(variable)) as Value | undefined;
    if (value !== undefined) return value;
    if (noError && !Object.hasOwn(object, slotKey(variable))) return null;
    slotOf(object, variable);
    throw unboundVariableError(object, variable);
  },
);

primitive(
  "set-in-instance",
  "instance symbol value",
  [instance, arg.symbol, arg.any],
  "Sets an instance variable of INSTANCE, and returns VALUE.",
  (object, variable, value) => {
    Reflect.set(object, slotOf(object, variable), value);
    return value;
  },
);

primitive(
  "locate-in-instance",
  "instance symbol",
  [instance, arg.symbol],
  "A locative to an instance variable of INSTANCE.",
  (object, variable) => FieldLocative.ofProperty(object, slotOf(object, variable)),
);

controlPrimitive(
  "si:apply-inside-instance",
  "instance function arguments",
  "Applies FUNCTION with SELF bound to INSTANCE, and all its instance variables bound as special variables.",
  (room, object, callee, args) => {
    if (!(object instanceof FlavorInstance)) throw new WrongType(object, "an instance");
    const depth = bindVariables(object, object.composition.variables);
    bind(SELF, object);
    return callAndUnbind(depth, toFunction(callee), room, elements(args));
  },
);
