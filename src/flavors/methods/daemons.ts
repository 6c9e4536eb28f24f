import type { LispFunction, Result, Value } from "../../lisp/data/value.ts";
import { Frame, innerRoom, saveFrame, tailRoom } from "../../lisp/runtime/frames.ts";

/** Calls methods in turn and answers what one of them returned. Nearly every combined method is one of these. */
class Sequence {
  constructor(
    private readonly steps: readonly LispFunction[],
    readonly answering: number,
  ) {}

  run(room: number, args: Value[], start: number, answer: Result): Result | undefined {
    const { steps, answering } = this;
    for (let i = start; i < steps.length; i++) {
      const result = steps[i](i === answering ? tailRoom(room) : innerRoom(room), ...args);
      if (result === undefined) return saveFrame(new SequenceFrame(this, args, i, answer, room));
      if (i === answering) answer = result;
    }
    return answer;
  }
}

class SequenceFrame extends Frame {
  constructor(
    private readonly sequence: Sequence,
    private readonly args: Value[],
    private readonly step: number,
    private readonly answer: Result,
    room: number,
  ) {
    super();
    this.wantsValues = room & 1;
  }

  resume(room: number, result: Result): Result | undefined {
    const answer = this.step === this.sequence.answering ? result : this.answer;
    return this.sequence.run(room, this.args, this.step + 1, answer);
  }
}

/** Calls `before`, `primary` and `after` with the same arguments, for the values of `primary`. */
export function withDaemons(
  before: readonly LispFunction[],
  primary: LispFunction | undefined,
  after: readonly LispFunction[],
): LispFunction {
  if (primary && before.length + after.length === 0) return primary;
  const sequence = new Sequence([...before, ...(primary ? [primary] : []), ...after], primary ? before.length : -1);
  return (room, ...args) => sequence.run(room, args, 0, null);
}
