import { Cons, elements, list, listOf } from "../../lisp/data/cons.ts";
import { type Cell, FieldLocative, isLocative, type Locative } from "../../lisp/data/locative.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import { type Value, values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { Activation } from "../../lisp/runtime/backtrace.ts";
import { bindCell, bindingDepth } from "../../lisp/runtime/bindings.ts";
import { CodeFrame, CodeInfo, functionInfo } from "../../lisp/runtime/code.ts";
import { callAndUnbind, type Frame } from "../../lisp/runtime/frames.ts";
import { MAX_DEPTH } from "../../lisp/runtime/fuel.ts";
import { toFunction } from "../../lisp/runtime/functions.ts";
import { controlPrimitive, primitive } from "../../lisp/runtime/primitive.ts";
import { currentThread } from "../../lisp/runtime/thread.ts";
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

/** The depth of the binding stack as a frame began, if it has made bindings since. */
const depthOnEntry = (frame: Frame): number | undefined =>
  frame instanceof CodeFrame && frame.info.bindingSlot !== null
    ? (frame.slots[frame.info.bindingSlot] as number)
    : frame.bindingDepth;

primitive(
  "eh:%frame-bindings",
  "frame",
  [arg.instanceOf("a stack frame", Activation)],
  "An alist of all the bindings on FRAME's stack, outermost first; and the positions where its own begin and end.",
  ({ frame, bodies, group }) => {
    let [start, end] = [Infinity, Infinity];
    for (const each of group.frames()) {
      if (each === (bodies.at(-1) ?? frame)) end = start;
      start = depthOnEntry(each) ?? start;
      if (each === frame) break;
    }
    const entries = group.bindings.entries();
    const countUpTo = (limit: number): number => entries.filter(({ depth }) => depth <= limit).length;
    return values(listOf(entries.map(({ symbol, cell }) => new Cons(symbol, cell))), countUpTo(start), countUpTo(end));
  },
);

primitive(
  "eh:%binding-location",
  "symbol bindings",
  [arg.symbol, arg.elements],
  "The place of SYMBOL's value in the last of BINDINGS that is of it under any name, or else its global place.",
  ({ globalCell }, bindings) =>
    (bindings as Cons[]).findLast(({ car }) => (car as Sym).globalCell === globalCell)?.cdr ?? globalCell,
);

primitive(
  "eh:%local-names",
  "function",
  [arg.any],
  "The names of FUNCTION's rest argument and local variables.",
  (fn) => {
    const info = typeof fn === "function" ? functionInfo(fn) : undefined;
    const variables = info instanceof CodeInfo ? info.variables : [];
    return listOf(variables.filter(({ kind }) => kind === "rest" || kind === "local").map(({ name }) => name));
  },
);

/** Beyond this, the frames of one stack could use up a browser tab's memory. */
const MOST_FRAMES = 2_000_000;

primitive(
  "eh:%stack-limit",
  "&optional frames",
  [arg.optional(arg.index)],
  "How many frames this stack group may hold, after setting that if FRAMES is given; and the most that it could.",
  (frames) => {
    const { group } = currentThread();
    if (frames !== undefined) group.maxDepth = Math.min(frames, MOST_FRAMES);
    return values(group.maxDepth ?? MAX_DEPTH, MOST_FRAMES);
  },
);
