import { Cons } from "../../lisp/data/cons.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import type { LispFunction, Value } from "../../lisp/data/value.ts";
import { bind, bindingDepth } from "../../lisp/runtime/bindings.ts";
import { callAndUnbind, tailRoom } from "../../lisp/runtime/frames.ts";
import { functionInfo, toFunction } from "../../lisp/runtime/functions.ts";
import { named } from "./method.ts";

// A handler takes its instance as its first argument. Lisp programs see methods the way the manual describes them:
// the first argument is the operation, and the instance is the value of SELF. These functions convert.

export const SELF = sym("self");

const outsideViews = new WeakMap<LispFunction, LispFunction>();
const handlers = new WeakMap<LispFunction, LispFunction>();

/** The function that `fdefinition` and `get-handler-for` give for a handler. */
export function outsideView(handler: LispFunction): LispFunction {
  let view = outsideViews.get(handler);
  if (!view) {
    const info = functionInfo(handler);
    view = (room, ...args) => handler(tailRoom(room), SELF.value ?? null, ...args);
    view.info = {
      name: info.name,
      documentation: info.documentation,
      lambdaList: info.lambdaList instanceof Cons ? info.lambdaList.cdr : null,
      minArgs: Math.max(info.minArgs - 1, 0),
      maxArgs: info.maxArgs - 1,
    };
    outsideViews.set(handler, view);
    handlers.set(view, handler);
  }
  return view;
}

/** The handler that `outsideView` made this function from, or else the function itself. */
export const insideView = (fn: LispFunction): LispFunction => handlers.get(fn) ?? fn;

/** A handler that calls any Lisp function with SELF bound. */
export function handlerCalling(name: Value, callee: Value): LispFunction {
  const fn = toFunction(callee);
  return (
    handlers.get(fn) ??
    named(name, (room, self, ...args) => {
      const depth = bindingDepth();
      bind(SELF, self);
      return callAndUnbind(depth, fn, room, args);
    })
  );
}
