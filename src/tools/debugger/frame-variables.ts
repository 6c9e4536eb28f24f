import { Cons, elements, list, listOf } from "../../lisp/data/cons.ts";
import { type Cell, FieldLocative, isLocative, type Locative } from "../../lisp/data/locative.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import type { Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { Activation } from "../../lisp/runtime/backtrace.ts";
import { bindCell, bindingDepth } from "../../lisp/runtime/bindings.ts";
import { CodeFrame, functionInfo } from "../../lisp/runtime/code.ts";
import { callAndUnbind } from "../../lisp/runtime/frames.ts";
import { toFunction } from "../../lisp/runtime/functions.ts";
import { controlPrimitive, primitive } from "../../lisp/runtime/primitive.ts";
import type { TrapFrame } from "../../lisp/runtime/traps.ts";

const ARGUMENT = sym(":argument");
const LOCAL = sym(":local");

function savedVariables(frame: CodeFrame, isBody: boolean): Value[] {
  return frame.variables().flatMap(({ variable: { name, kind, slot, isBoxed }, value }) => {
    if (value === undefined || (isBody && kind === "captured")) return [];
    const place: Locative = isBoxed ? (frame.slots[slot] as Cell) : FieldLocative.ofProperty(frame.slots, slot);
    return [list(name, kind === "argument" || kind === "rest" ? ARGUMENT : LOCAL, place)];
  });
}

/** The arguments of a call that failed before it had a frame, named as far as its lambda list goes. */
function givenArguments({ fn, frame }: Activation): Value[] {
  const names = elements(functionInfo(fn).lambdaList).filter((each) => each !== sym("&optional"));
  const end = names.findIndex((each) => each instanceof Sym && each.name.startsWith("&"));
  const positional = names.slice(0, end < 0 ? undefined : end).map((each) => (each instanceof Cons ? each.car : each));
  const args = (frame as TrapFrame).call?.args ?? [];
  return args.map((_, i) => list(positional[i] ?? null, ARGUMENT, FieldLocative.ofProperty(args, i)));
}

primitive(
  "eh:%frame-variables",
  "frame",
  [arg.instanceOf("a stack frame", Activation)],
  "A list of (name :ARGUMENT-or-:LOCAL locative) for the variables of FRAME. Storing changes the running program.",
  (activation) => {
    const { frame, bodies } = activation;
    if (!(frame instanceof CodeFrame)) return listOf(givenArguments(activation));
    return listOf([...savedVariables(frame, false), ...bodies.flatMap((body) => savedVariables(body, true))]);
  },
);

controlPrimitive(
  "eh:%call-with-variables",
  "variables function &rest arguments",
  "Calls FUNCTION with each (name . locative) of VARIABLES bound as a special variable that lives at the locative.",
  (room, variables, callee, ...args) => {
    const depth = bindingDepth();
    for (const entry of elements(variables)) {
      if (entry instanceof Cons && entry.car instanceof Sym && isLocative(entry.cdr)) bindCell(entry.car, entry.cdr);
    }
    return callAndUnbind(depth, toFunction(callee), room, args);
  },
);
