import { elements } from "../../lisp/data/cons.ts";
import { putProperty } from "../../lisp/data/plist.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import type { LispFunction, Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { tailRoom } from "../../lisp/runtime/frames.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { findFlavor, type Flavor, flavorNamed } from "../definition/flavor.ts";
import { compose, type FlavorInstance } from "../instances/composition.ts";
import { named } from "./method.ts";
import { handlerCalling, outsideView } from "./outside-view.ts";

// (:HANDLER flavor operation) names what one flavor's instances run for an operation, whichever methods make it up.

const standIns = new WeakSet<object>();

/** Stands for the methods as they are at each call, so that a trace of the handler outlasts their redefinition. */
function standIn(spec: Value, operation: Sym): LispFunction {
  const view = outsideView(
    named(spec, (room, self, ...args) =>
      (self as FlavorInstance).composition.methodsHandler(operation)(tailRoom(room), self, ...args),
    ),
  );
  standIns.add(view);
  return view;
}

function override(flavor: Flavor, operation: Sym, spec: Value, definition: Value | undefined): void {
  if (definition === undefined || standIns.has(definition as object)) flavor.handlers.delete(operation);
  else flavor.handlers.set(operation, { definition, handler: handlerCalling(spec, definition) });
  for (const composition of flavor.users) composition.forget(operation);
}

primitive(
  "si:handler-function-spec-handler",
  "action spec &optional definition",
  [arg.symbol, arg.cons, arg.optional(arg.any)],
  "Does FDEFINE, FDEFINITION, FDEFINEDP and FUNDEFINE for function specs that start with :HANDLER.",
  (action, spec, definition) => {
    const [, name = null, operation] = elements(spec);
    if (!(operation instanceof Sym)) {
      const message = "~S is not of the form (:HANDLER flavor operation).";
      throw new LispError(message, [spec], "sys:invalid-function-spec", { ":function-spec": spec });
    }
    if (action === sym("fdefinedp") && !findFlavor(name)) return false;
    const flavor = flavorNamed(name);
    if (action === sym("fdefine") || action === sym("fundefine")) return override(flavor, operation, spec, definition);
    const found =
      flavor.handlers.get(operation)?.definition ??
      (compose(flavor).combination(operation) && standIn(spec, operation));
    if (action === sym("fdefinedp")) return found !== null;
    if (found !== null) return found;
    throw new LispError("The handler ~S is not defined.", [spec], "sys:undefined-function", { ":function-name": spec });
  },
);
putProperty(sym(":handler"), sym("sys:function-spec-handler"), sym("si:handler-function-spec-handler"));
