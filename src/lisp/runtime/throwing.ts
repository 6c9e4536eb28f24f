import type { ValueCell } from "../data/symbol.ts";
import { allValues, firstValue, type LispFunction, type Result, type Value, Values } from "../data/value.ts";
import { bind, bindingDepth, hiddenVariable, unbindTo } from "./bindings.ts";
import { LispError } from "./errors.ts";
import { Frame, innerRoom, ResultFrame, saveFrame, suspend, suspension, tailRoom } from "./frames.ts";
import type { Thread } from "./thread.ts";
import { pushTrap, TrapFrame } from "./traps.ts";

// An unwind-protect leaves no trace until its frame is saved. A catch also binds CATCH_TAG, so that a throw can tell
// beforehand that it will be caught. It then drops compiled frames on its way, until it meets its catch or a frame of
// another kind; from there on the frames are saved, and unwound on the heap.

const CATCH_TAG = hiddenVariable();

/** The throw that is passing. */
const thrown = { tag: null as Value, result: null as Result, room: 0 };

export class CatchFrame extends Frame {
  constructor(
    readonly tag: Value,
    depth: number,
    room: number,
  ) {
    super();
    this.bindingDepth = depth;
    this.wantsValues = room & 1;
  }

  resume(_room: number, result: Result): Result {
    unbindTo(this.bindingDepth as number);
    return result;
  }
}

/** A tag of NIL catches every throw, and adds the tag to the values. */
export function catchTag(room: number, tag: Value, body: LispFunction): Result | undefined {
  const depth = bindingDepth();
  bind(CATCH_TAG, tag);
  let result = body(tailRoom(room));
  if (result === undefined) {
    if (!suspension.isThrowing || tag === null) return saveFrame(new CatchFrame(tag, depth, room));
    if (thrown.tag !== tag) return undefined;
    suspension.isThrowing = false;
    suspension.action = undefined;
    result = room & 1 ? thrown.result : firstValue(thrown.result);
  }
  unbindTo(depth);
  return result;
}

function isCaught(tag: Value): boolean {
  for (let cell = CATCH_TAG.place as ValueCell; cell.outer; cell = cell.other as ValueCell) {
    if (cell.value === tag) return true;
  }
  return false;
}

export function throwTo(room: number, tag: Value, result: Result): undefined {
  thrown.tag = tag;
  thrown.result = result;
  thrown.room = room;
  suspension.isThrowing = isCaught(tag);
  return suspend(throwOnHeap);
}

function throwOnHeap(thread: Thread): void {
  const { group } = thread;
  const { tag, result, room } = thrown;
  let frame = group.top;
  while (frame && !(frame instanceof CatchFrame && (frame.tag === tag || frame.tag === null))) frame = frame.parent;
  if (frame instanceof CatchFrame) {
    const caught = frame.tag === null ? new Values([...allValues(result), tag, null, null]) : result;
    const { wantsValues } = frame;
    return group.unwindTo(frame.parent, () => (group.result = wantsValues ? caught : firstValue(caught)));
  }
  const properties = { ":tag": tag, ":value": firstValue(result) };
  const error = new LispError("There is no catch for the tag ~S.", [tag], "sys:throw-tag-not-seen", properties);
  pushTrap(thread, error, true, new TrapFrame(error, room, (next, newTag) => throwTo(next, newTag, result)));
}

class ProtectFrame extends Frame {
  constructor(
    private readonly cleanup: LispFunction,
    depth: number,
  ) {
    super();
    this.bindingDepth = depth;
  }

  resume(room: number, result: Result): Result | undefined {
    return cleanUp(room, this.cleanup, result);
  }

  override abandon(): LispFunction {
    return this.cleanup;
  }
}

const cleanUp = (room: number, cleanup: LispFunction, result: Result): Result | undefined =>
  cleanup(innerRoom(room)) === undefined ? saveFrame(new ResultFrame(result)) : result;

export function unwindProtect(room: number, body: LispFunction, cleanup: LispFunction): Result | undefined {
  const depth = bindingDepth();
  const result = body(tailRoom(room));
  return result === undefined ? saveFrame(new ProtectFrame(cleanup, depth)) : cleanUp(room, cleanup, result);
}
