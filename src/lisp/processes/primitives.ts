import { listOf } from "../data/cons.ts";
import { values, type Value } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { sketch, UnhandledError } from "../runtime/backtrace.ts";
import { unbindTo } from "../runtime/bindings.ts";
import { LispError } from "../runtime/errors.ts";
import { CallFrame, suspend } from "../runtime/frames.ts";
import { toFunction } from "../runtime/functions.ts";
import { controlPrimitive, primitive } from "../runtime/primitive.ts";
import { convertArgument } from "../runtime/signature.ts";
import { StackGroup } from "../runtime/stack-group.ts";
import { currentThread, type Thread } from "../runtime/thread.ts";
import { now } from "./clock.ts";
import { type Call, Process } from "./process.ts";
import { scheduler } from "./scheduler.ts";

const processArg = arg.instanceOf("a low-level process", Process);

const callOf = (fn: Value, args: Value): Call => ({
  fn: toFunction(fn),
  args: convertArgument(arg.elements, args) as Value[],
});

primitive(
  "si:%make-process",
  "owner &optional name stack-group",
  [arg.any, arg.optional(arg.text), arg.optional(arg.instanceOf("a stack group", StackGroup))],
  "A new, inactive process for the scheduler. While it runs, OWNER is the CURRENT-PROCESS.",
  (owner, name, group) => new Process(name ?? sketch(owner), owner, scheduler, group),
);

controlPrimitive(
  "si:%process-preset",
  "process function arguments",
  "Discards the stack of PROCESS, without cleanups, so that it starts by applying FUNCTION to ARGUMENTS.",
  (_room, value, fn, args) => {
    const process = convertArgument(processArg, value) as Process;
    const call = callOf(fn, args);
    if (process === currentThread()) return suspend(() => process.preset(call));
    process.preset(call);
    return null;
  },
);

primitive(
  "si:%process-set-active",
  "process active-p",
  [processArg, arg.boolean],
  "Says whether the scheduler considers PROCESS. The current process runs on until it next gives way.",
  (process, isActive) => scheduler.setActive(process, isActive),
);

primitive(
  "si:%process-set-priority",
  "process priority",
  [processArg, arg.integer],
  "Among the processes that can run, the one with the highest priority does.",
  (process, priority) => (process.priority = priority),
);

primitive(
  "si:%process-interrupt",
  "process function arguments",
  [processArg, arg.any, arg.list],
  "Makes PROCESS apply FUNCTION to ARGUMENTS when it next runs, even if it is waiting.",
  (process, fn, args) => void process.interrupts.push(callOf(fn, args)),
);

primitive(
  "si:%process-state",
  "process",
  [processArg],
  "What PROCESS is waiting for, as the who line says it; NIL if it is not waiting.",
  ({ wait }) => wait?.state,
);

primitive(
  "si:%process-runnable-p",
  "process",
  [processArg],
  "True if PROCESS is active and its wait, if any, is over.",
  (process) => scheduler.isRunnable(process),
);

primitive(
  "si:%process-stack-group",
  "process",
  [processArg],
  "The stack group that PROCESS is in.",
  ({ group }) => group,
);

primitive(
  "si:%process-initial-stack-group",
  "process",
  [processArg],
  "The stack group in which PROCESS starts.",
  ({ initialGroup }) => initialGroup,
);

primitive("si:%current-process", "", [], "The running low-level process; NIL in a wait function or the host.", () => {
  const thread = currentThread();
  return thread instanceof Process ? thread : null;
});

primitive(
  "si:%process-wait-function",
  "process",
  [processArg],
  "The function that PROCESS waits on and its arguments, as two values.",
  ({ wait }) => values(wait?.test?.fn ?? null, listOf(wait?.test?.args ?? [])),
);

primitive("si:%process-run-time", "process", [processArg], "The milliseconds that PROCESS has run.", ({ runTime }) =>
  Math.round(runTime),
);

primitive(
  "si:%process-last-run",
  "process",
  [processArg],
  "The value of MILLISECONDS when PROCESS last began to run, or NIL.",
  ({ lastRun }) => lastRun && Math.floor(lastRun),
);

controlPrimitive(
  "si:%wait",
  "whostate deadline function arguments",
  "Blocks this process. Returns T if the scheduler found FUNCTION true, and NIL if it should be tried again.",
  (_room, state, deadline, fn, args) => {
    const thread = currentThread();
    if (!(thread instanceof Process)) throw new LispError("Only a process can wait (~A).", [state]);
    const test = fn === null ? undefined : callOf(fn, args);
    const wait = { state, test, deadline: convertArgument(arg.optional(arg.integer), deadline) };
    return suspend(() => thread.block(wait));
  },
);

controlPrimitive("process-allow-schedule", "", "Lets the other processes run for a moment.", () =>
  currentThread() instanceof Process ? suspend((thread) => thread.pause()) : null,
);

function unwindEverything(thread: Thread, then: CallFrame): void {
  const { group } = thread;
  group.unwindTo(null, () => {
    unbindTo(0);
    if (group === thread.initialGroup) return group.push(then);
    thread.group = thread.initialGroup;
    thread.group.push(new CallFrame(() => suspend(() => unwindEverything(thread, then)), [], 0));
  });
}

controlPrimitive(
  "si:%unwind-stack",
  "function",
  "Leaves every call in this process, running the cleanups, and then calls FUNCTION.",
  (_room, fn) => suspend((thread) => unwindEverything(thread, new CallFrame(toFunction(fn), [], 0))),
);

controlPrimitive(
  "si:%fail-thread",
  "message",
  "Ends this process, and reports MESSAGE to the host. For an error that no debugger can take.",
  (_room, message) => {
    const text = convertArgument(arg.text, message) as string;
    return suspend((thread) => thread.fail(new UnhandledError(text, thread.group)));
  },
);

primitive("si:milliseconds", "", [], "The milliseconds since the start of 1970.", () => Math.floor(now()));
