import { LispArray } from "../../data/array.ts";
import { Cons, elements, listOf } from "../../data/cons.ts";
import { slotKey } from "../../data/instance.ts";
import { Cell, FieldLocative, type Locative } from "../../data/locative.ts";
import { propertyCell } from "../../data/plist.ts";
import { sym, T } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import { allValues, firstValue, type LispFunction, type Result, type Value, Values } from "../../data/value.ts";
import {
  bind,
  bindingDepth,
  extend,
  inForce,
  SCOPE_MARK,
  unbind,
  unbindScope,
  unbindTo,
} from "../../runtime/bindings.ts";
import { ABSENT, saveCode } from "../../runtime/code.ts";
import { LispError } from "../../runtime/errors.ts";
import { mustPause, pausesLoop, postponeCall, registers } from "../../runtime/fuel.ts";
import { callValue, undefinedFunction, withInfo, wrongArgumentCount } from "../../runtime/functions.ts";
import { hardwareNote } from "../../runtime/hardware-names.ts";
import { checkKeywords } from "../../runtime/keywords.ts";
import { restList } from "../../runtime/long-calls.ts";
import { catchTag, throwTo, unwindProtect } from "../../runtime/throwing.ts";
import { asLispError, signal, useAnswer } from "../../runtime/traps.ts";

function unbound(name: Sym, place: Locative, condition: string, instance: Value = null): undefined {
  const properties = { ":variable-name": name, ":instance": instance, ":address": place };
  return signal(
    new LispError(`The variable ~S is unbound.${hardwareNote(name)}`, [name], condition, properties),
    0,
    useAnswer,
  );
}

function symeval(symbol: Sym): Value | undefined {
  const { value } = symbol.place;
  return value === undefined ? unbound(symbol, symbol.cell, "sys:unbound-symbol") : value;
}

const hasSlot = (instance: Value, name: Sym): boolean =>
  instance !== null && Object.hasOwn(Object(instance), slotKey(name));

const locateSlot = (instance: Value, name: Sym): Locative =>
  hasSlot(instance, name) ? FieldLocative.ofProperty(instance as object, slotKey(name)) : name.cell;

/** Whether a rest list is pairs whose keywords are all in a list. */
function areKnownKeys(pairs: Value, allowed: Value): boolean {
  let rest = pairs;
  for (; rest instanceof Cons && rest.cdr instanceof Cons; rest = rest.cdr.cdr) {
    let known = allowed;
    while (known instanceof Cons && known.car !== rest.car) known = known.cdr;
    if (known === null) return false;
  }
  return rest === null;
}

function checkKeys(room: number, pairs: Value, allowed: Value): Value | undefined {
  if (areKnownKeys(pairs, allowed)) return null;
  try {
    checkKeywords(elements(pairs), allowed === T ? undefined : elements(allowed));
    return null;
  } catch (exception) {
    const error = asLispError(exception);
    return signal(error, room, (next, keyword) => {
      let rest = pairs;
      while (rest instanceof Cons && rest.car !== error.properties[":keyword"])
        rest = (rest.cdr as Cons | null)?.cdr ?? null;
      if (!(rest instanceof Cons)) return null;
      rest.car = keyword;
      return checkKeys(next, pairs, allowed);
    });
  }
}

const APPLY = sym("apply");
const SHORT_LIST = 100;

/** `apply`, with `args` before the elements of `last`. The function itself deals with long and wrong lists. */
function applyShort(room: number, callee: Value, args: Value[], last: Value): Result | undefined {
  const fixed = args.length;
  let rest = last;
  for (; rest instanceof Cons && args.length < SHORT_LIST; rest = rest.cdr) args.push(rest.car);
  return rest === null ? callValue(room, callee, args) : APPLY.fn(room, callee, ...args.slice(0, fixed), last);
}

/** Everything that generated code can name, besides its constants. */
export const SUPPORT = {
  M: registers,
  B: inForce,
  extend,
  T,
  ABSENT,
  SCOPE_MARK,
  Cons,
  Cell,
  Sym,
  LispArray,
  Values,
  listOf,
  restList,
  firstValue,
  allValues,
  bind,
  bindingDepth,
  unbind,
  unbindScope,
  unbindTo,
  mustPause,
  pausesLoop,
  withInfo,
  callValue,
  catchTag,
  throwTo,
  unwindProtect,
  symeval,
  locateSlot,
  checkKeys,
  save: saveCode,
  applyShort,
  send: (room: number, receiver: Value, ...args: Value[]) => callValue(room, receiver, args),
  postpone: (fn: LispFunction, room: number, args: (Value | undefined)[]) =>
    postponeCall(
      fn,
      room,
      args.filter((each) => each !== undefined),
    ),
  wrongCount: (fn: LispFunction, [room, ...args]: [number, ...Value[]]) => wrongArgumentCount(fn, room, args),
  nthValue: (index: number, result: Result): Value =>
    result instanceof Values ? (result.items[index] ?? null) : index === 0 ? result : null,
  findKeyword(pairs: Value, keyword: Value): Value {
    const cell = propertyCell(pairs, keyword);
    return cell ? cell.car : ABSENT;
  },
  fsymeval: (room: number, symbol: Sym) => symbol.definition ?? signal(undefinedFunction(symbol), room, useAnswer),
  readCell: (cell: Cell, name: Sym) =>
    cell.value === undefined ? unbound(name, cell, "sys:unbound-local") : cell.value,
  /** Called when the property gave `undefined`. */
  readSlot: (instance: Value, name: Sym) =>
    hasSlot(instance, name)
      ? unbound(name, locateSlot(instance, name), "sys:unbound-instance-variable", instance)
      : symeval(name),
};

export const SUPPORT_NAMES = Object.keys(SUPPORT);
export const SUPPORT_VALUES: readonly unknown[] = Object.values(SUPPORT);
