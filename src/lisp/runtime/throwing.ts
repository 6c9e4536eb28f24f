import { allValues, firstValue, type LispFunction, type Result, type Value, Values } from "../data/value.ts";
import { bindingDepth } from "./bindings.ts";
import { LispError } from "./errors.ts";
import { Frame, innerRoom, ResultFrame, saveFrame, suspend, tailRoom } from "./frames.ts";
import { pushTrap, TrapFrame } from "./traps.ts";

// A catch or an unwind-protect leaves no trace until its frame is saved, and a throw saves all frames first.

class CatchFrame extends Frame {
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
    return result;
  }
}

/** A tag of NIL catches every throw, and adds the tag to the values. */
export function catchTag(room: number, tag: Value, body: LispFunction): Result | undefined {
  const depth = bindingDepth();
  const result = body(tailRoom(room));
  return result === undefined ? saveFrame(new CatchFrame(tag, depth, room)) : result;
}

export function throwTo(room: number, tag: Value, result: Result): undefined {
  return suspend((thread) => {
    const { group } = thread;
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
  });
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
