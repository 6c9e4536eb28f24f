import type { LispFunction, Result, Value } from "../../lisp/data/value.ts";
import { Frame, innerRoom, saveFrame, tailRoom } from "../../lisp/runtime/frames.ts";
import { ownCode } from "../../lisp/runtime/own-code.ts";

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

  /** What `run` does from the start, with a place in the code for each call, so that the engine can inline them. */
  unrolled(): LispFunction {
    const calls = this.steps.map((_step, i) => {
      const call =
        i === this.answering ? `(answer=step${i}(tailRoom(room),...args))` : `step${i}(innerRoom(room),...args)`;
      return `if(${call}===undefined)return suspended(room,${i},answer,...args);`;
    });
    const suspended = (room: number, step: number, answer: Result, ...args: Value[]): undefined =>
      saveFrame(new SequenceFrame(this, args, step, answer, room));
    const steps = Object.fromEntries(this.steps.map((step, i) => [`step${i}`, step]));
    return ownCode(
      { ...steps, tailRoom, innerRoom, suspended },
      `return(room,...args)=>{let answer=null;${calls.join("")}return answer}`,
    );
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
  return sequence.unrolled();
}
