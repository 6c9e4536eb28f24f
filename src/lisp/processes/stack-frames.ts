import { Cons, elements, listOf } from "../data/cons.ts";
import { sym, T } from "../data/standard-packages.ts";
import { firstValue, type Value, Values } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { Activation, activations } from "../runtime/backtrace.ts";
import { ABSENT, CodeFrame, functionInfo, type VariableInfo } from "../runtime/code.ts";
import { LispError } from "../runtime/errors.ts";
import { CallFrame, type Frame, suspend } from "../runtime/frames.ts";
import { toFunction } from "../runtime/functions.ts";
import { controlPrimitive, primitive } from "../runtime/primitive.ts";
import { convertArgument } from "../runtime/signature.ts";
import { StackGroup } from "../runtime/stack-group.ts";
import { CatchFrame, throwTo } from "../runtime/throwing.ts";
import { pushTrap, TrapFrame } from "../runtime/traps.ts";

// What the debugger sees of a stack, and how it changes one.

const frameArg = arg.instanceOf("a stack frame", Activation);

controlPrimitive(
  "si:%backtrace",
  "&optional stack-group",
  "The calls in progress in STACK-GROUP, by default this one, innermost first.",
  (_room, value) => {
    const other = convertArgument(arg.optional(arg.instanceOf("a stack group", StackGroup)), value);
    return suspend(({ group }) => (group.result = listOf([...activations(other ?? group)])));
  },
);

function variablesOf(frame: CodeFrame, kinds: readonly VariableInfo["kind"][]): Cons[] {
  return frame
    .variables()
    .filter(({ variable, value }) => kinds.includes(variable.kind) && value !== undefined)
    .map(({ variable, value }) => new Cons(variable.name, value as Value));
}

/** A primitive's arguments, named from its lambda list as far as that goes. */
function namedArguments({ fn, frame }: Activation): Cons[] {
  if (frame instanceof CodeFrame) return variablesOf(frame, ["argument", "rest"]);
  const names = elements(functionInfo(fn).lambdaList).filter((name) => name !== sym("&optional"));
  const firstKeyword = names.findIndex((name) => name === sym("&rest") || name === sym("&key"));
  const positional = firstKeyword < 0 ? names : names.slice(0, firstKeyword);
  const args = (frame as TrapFrame).call?.args ?? [];
  return args.map((value, i) => new Cons(positional[i] ?? sym("si:argument"), value));
}

export function originalArguments({ frame }: Activation): readonly Value[] {
  if (!(frame instanceof CodeFrame)) return (frame as TrapFrame).call?.args ?? [];
  return frame
    .variables()
    .filter(({ variable }) => variable.kind === "argument" || variable.kind === "rest")
    .flatMap(({ variable, value = ABSENT }) => (variable.kind === "rest" ? elements(value) : [value]));
}

primitive("si:%frame-name", "frame", [frameArg], "The name of FRAME's function.", ({ name }) => name);
primitive("si:%frame-function", "frame", [frameArg], "The function that FRAME is running.", ({ fn }) => fn);
primitive("si:%frame-arguments", "frame", [frameArg], "An alist of FRAME's arguments, by name.", (frame) =>
  listOf(namedArguments(frame)),
);

primitive(
  "si:%frame-locals",
  "frame",
  [frameArg],
  "An alist of the other variables that are in scope in FRAME, outermost first.",
  ({ frame, bodies }) => {
    const own = frame instanceof CodeFrame ? variablesOf(frame, ["captured", "local"]) : [];
    return listOf([...own, ...bodies.flatMap((body) => variablesOf(body, ["local"]))]);
  },
);

/** Abandons the frame and those inside it, then calls `then`. */
function leave(frame: Frame, then: (group: StackGroup) => void): undefined {
  return suspend((thread) => {
    const { group } = thread;
    if ([...group.frames()].includes(frame)) group.unwindTo(frame.parent, () => then(group));
    else pushTrap(thread, new LispError("That frame is no longer on this stack."), false);
  });
}

controlPrimitive(
  "si:%return-from-frame",
  "frame values",
  "Makes FRAME return the list of VALUES.",
  (_room, value, list) => {
    const { frame } = convertArgument(frameArg, value) as Activation;
    const result = new Values(elements(list));
    return leave(frame, (group) => (group.result = frame.wantsValues ? result : firstValue(result)));
  },
);

primitive(
  "si:%frame-argument-list",
  "frame",
  [frameArg],
  "The arguments that would call FRAME's function again as they now are.",
  (frame) => listOf(originalArguments(frame).filter((each) => each !== ABSENT)),
);

controlPrimitive(
  "si:%replace-frame",
  "frame function arguments",
  "Leaves FRAME, and applies FUNCTION to ARGUMENTS in its place.",
  (_room, value, fn, args) => {
    const { frame } = convertArgument(frameArg, value) as Activation;
    return leave(frame, (group) => group.push(new CallFrame(toFunction(fn), elements(args), frame.wantsValues)));
  },
);

controlPrimitive(
  "*unwind-stack",
  "tag value active-frame-count action",
  `Like THROW, but leaves at most ACTIVE-FRAME-COUNT calls if that is not NIL. What arrives is VALUE, or what the function
ACTION makes of it there. A TAG of T leaves every call.`,
  (room, tag, value, limit, action) => {
    const count = convertArgument(arg.optional(arg.index), limit);
    if (count === undefined && action === null) return throwTo(room, tag, value);
    return suspend((thread) => {
      const { group } = thread;
      const outermost = count === undefined ? undefined : [...activations(group)][Math.max(count - 1, 0)]?.frame;
      const catches = (frame: Frame): boolean => tag !== T && frame instanceof CatchFrame && frame.tag === tag;
      const last = [...group.frames()].find((frame) => frame === outermost || catches(frame));
      if (!last && tag !== T) {
        const error = new LispError("There is no catch for the tag ~S.", [tag], "sys:throw-tag-not-seen", {
          ":tag": tag,
        });
        return pushTrap(thread, error, false);
      }
      group.unwindTo(last?.parent ?? null, () => {
        if (action === null) group.result = value;
        else group.push(new CallFrame(toFunction(action), [value], 0));
      });
    });
  },
);
