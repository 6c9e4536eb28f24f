import { sym } from "../data/standard-packages.ts";
import { type Value, values } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { CallFrame, suspend } from "../runtime/frames.ts";
import { openInfo, toFunction, withInfo } from "../runtime/functions.ts";
import { constant, controlPrimitive, primitive, variable } from "../runtime/primitive.ts";
import { convertArgument } from "../runtime/signature.ts";
import { StackGroup } from "../runtime/stack-group.ts";
import { currentThread } from "../runtime/thread.ts";
import { signal } from "../runtime/traps.ts";

const groupArg = arg.instanceOf("a stack group", StackGroup);

const STATES = {
  active: 1,
  resumable: 2,
  "awaiting-initial-call": 3,
  exhausted: 4,
  "awaiting-return": 5,
  // No group is ever in these, because the debugger runs on top of the frames that it examines.
  "awaiting-error-recovery": 6,
  "invoke-call-on-return": 7,
};
for (const [name, code] of Object.entries(STATES)) {
  constant(`sys:sg-state-${name}`, code, `The state of a stack group that is ${name.replaceAll("-", " ")}.`);
}

function stateOf(group: StackGroup): number {
  if (group === currentThread().group) return STATES.active;
  if (!group.top) return STATES.exhausted;
  if (group.awaitsReturn) return STATES["awaiting-return"];
  return group.top instanceof CallFrame && group.depth === 1 ? STATES["awaiting-initial-call"] : STATES.resumable;
}

const isResumable = (group: StackGroup): boolean => group !== currentThread().group && group.top !== null;

function resume(room: number, group: StackGroup | null, value: Value, setsResumer: boolean): undefined {
  if (!group || !isResumable(group)) {
    const message = group
      ? "~S cannot be resumed: it is running or exhausted."
      : "This stack group has no resumer (~S).";
    return signal(new LispError(message, [group], "sys:wrong-stack-group-state", { ":stack-group": group }), room);
  }
  return suspend((thread) => {
    if (setsResumer) group.resumer = thread.group;
    thread.group.awaitsReturn = setsResumer;
    group.awaitsReturn = false;
    group.result = value;
    thread.group = group;
  });
}

/** A stack group that Lisp made, which it may also call. */
class Coroutine extends StackGroup {
  asFunction(): ReturnType<typeof toFunction> {
    return withInfo(openInfo(sym("stack-group")), (room, value = null) => resume(room, this, value, true));
  }
}

primitive(
  "make-stack-group",
  "name &rest options",
  [arg.text, arg.rest(arg.any)],
  "A new stack group. The options that give sizes and areas have no effect: stacks grow as needed.",
  (name) => new Coroutine(name),
);

primitive(
  "stack-group-preset",
  "stack-group function &rest arguments",
  [groupArg, arg.any, arg.rest(arg.any)],
  "Discards what STACK-GROUP was doing, so that when resumed it applies FUNCTION to ARGUMENTS.",
  (group, fn, args) => {
    if (group === currentThread().group) throw new LispError("~S cannot be preset while it runs.", [group]);
    group.preset(toFunction(fn), args);
    return group;
  },
);

controlPrimitive(
  "stack-group-resume",
  "stack-group value",
  "Switches to STACK-GROUP, passing it VALUE, and leaves its resumer as it is.",
  (room, group, value) => resume(room, convertArgument(groupArg, group) as StackGroup, value, false),
);

controlPrimitive(
  "stack-group-return",
  "value",
  "Switches to this stack group's resumer, passing it VALUE.",
  (room, value) => resume(room, currentThread().group.resumer, value, false),
);

primitive("sys:sg-current-state", "stack-group", [groupArg], "One of the SYS:SG-STATE- constants.", stateOf);
primitive("si:sg-resumable-p", "stack-group", [groupArg], "True if STACK-GROUP can be resumed.", isResumable);

primitive(
  "si:%symeval-in-stack-group",
  "symbol stack-group",
  [arg.symbol, groupArg],
  "The value that SYMBOL has in STACK-GROUP. The second value is false if it is unbound there.",
  (symbol, group) => {
    const bound = group.bindings.entries().findLast((each) => each.symbol.globalCell === symbol.globalCell);
    const cell = group === currentThread().group ? symbol.cell : (bound?.cell ?? symbol.globalCell);
    return cell.value === undefined ? values(null, null) : values(cell.value, cell);
  },
);

/** Declares a variable whose value is worked out when it is read. */
function computedVariable(name: string, documentation: string, read: () => Value): void {
  variable(name, null, documentation).cell = {
    typeName: "locative",
    get value() {
      return read();
    },
    set value(_value) {
      // Which stack group runs is changed only by resuming another.
    },
  };
}

computedVariable("current-stack-group", "The stack group that is running.", () => currentThread().group);
computedVariable("sys:%current-stack-group", "The stack group that is running.", () => currentThread().group);
computedVariable(
  "current-stack-group-resumer",
  "The stack group that STACK-GROUP-RETURN goes to.",
  () => currentThread().group.resumer,
);
