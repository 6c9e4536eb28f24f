import { downcase, NEWLINE, upcase } from "../text/codes.ts";
import type { Text } from "../text/text.ts";
import { type Pattern, refusePattern } from "./regexp-syntax.ts";

export const Op = {
  /** Passes a character that `accepts` takes. */
  character: 0,
  /** Goes on only if `holds`. */
  place: 1,
  /** Goes on at `target`, and if that fails at `other`. */
  fork: 2,
  jump: 3,
  /** Notes the place in register `target`. */
  save: 4,
  /** Fails at the place in register `target`, which ends a loop whose body matched nothing. */
  advance: 5,
  /** Passes a repetition of the text of group `target`. */
  again: 6,
  succeed: 7,
} as const;

export class Instruction {
  other = 0;
  accepts: (code: number) => boolean = () => true;
  holds: (text: Text, index: number) => boolean = () => true;

  constructor(
    readonly op: number,
    public target = 0,
  ) {}
}

const LONGEST_PROGRAM = 20_000;

/** A regular expression as instructions for a backtracking matcher. Group n has registers 2n and 2n + 1. */
export class Program {
  readonly instructions: Instruction[] = [];
  registerCount: number;
  refersBack = false;
  private size = 0;

  constructor(
    pattern: Pattern,
    readonly groupCount: number,
    private readonly exactCase: boolean,
    private readonly withinLine: boolean,
  ) {
    this.registerCount = 2 * (groupCount + 1);
    this.compile({ kind: "group", number: 0, body: pattern });
    this.emit(Op.succeed);
  }

  /** A quick test that rules out most of the places where no match can start. */
  firstCharacterTest(): (code: number) => boolean {
    const tests: Instruction["accepts"][] = [];
    const reached = new Set([0]);
    for (const address of reached) {
      const { op, target, other, accepts } = this.instructions[address];
      if (op === Op.again || op === Op.succeed) return () => true;
      if (op === Op.character) tests.push(accepts);
      else if (op === Op.fork) reached.add(target).add(other);
      else reached.add(op === Op.jump ? target : address + 1);
    }
    return remembering((code) => code >= 0 && tests.some((test) => test(code)));
  }

  private emit(op: number, target = 0): Instruction {
    const instruction = new Instruction(op, target);
    this.instructions.push(instruction);
    return instruction;
  }

  private compile(pattern: Pattern): void {
    if (++this.size > LONGEST_PROGRAM) refusePattern("is too big, once its counts are multiplied out");
    switch (pattern.kind) {
      case "character":
        this.emit(Op.character).accepts = this.acceptor(pattern.test, pattern.negated ?? false);
        break;
      case "place":
        this.emit(Op.place).holds = pattern.test;
        break;
      case "sequence":
        for (const part of pattern.parts) this.compile(part);
        break;
      case "choice":
        this.compileChoice(pattern.parts);
        break;
      case "group":
        this.emit(Op.save, 2 * pattern.number);
        this.compile(pattern.body);
        this.emit(Op.save, 2 * pattern.number + 1);
        break;
      case "repeat":
        this.compileRepeat(pattern);
        break;
      case "again":
        this.refersBack = true;
        this.emit(Op.again, pattern.number);
    }
  }

  private acceptor(test: (code: number) => boolean, negated: boolean): (code: number) => boolean {
    const inAnyCase = (code: number): boolean => test(upcase(code)) || test(downcase(code));
    return remembering((code) => {
      if (code === NEWLINE && this.withinLine) return false;
      return (test(code) || (!this.exactCase && inAnyCase(code))) !== negated;
    });
  }

  private compileChoice(parts: readonly Pattern[]): void {
    const jumps = parts.slice(0, -1).map((part) => {
      const fork = this.emit(Op.fork, this.instructions.length + 1);
      this.compile(part);
      const jump = this.emit(Op.jump);
      fork.other = this.instructions.length;
      return jump;
    });
    this.compile(parts[parts.length - 1]);
    for (const jump of jumps) jump.target = this.instructions.length;
  }

  private compileRepeat({ body, least, most, lazy }: Pattern & { kind: "repeat" }): void {
    for (let i = 0; i < least; i++) this.compile(body);
    const start = this.instructions.length;
    const forks: Instruction[] = [];
    for (let i = 0; i < (most === Infinity ? 1 : most - least); i++) {
      forks.push(this.emit(Op.fork, this.instructions.length + 1));
      if (body.kind === "character") this.compile(body);
      else {
        const register = this.registerCount++;
        this.emit(Op.save, register);
        this.compile(body);
        this.emit(Op.advance, register);
      }
    }
    if (most === Infinity) this.emit(Op.jump, start);
    const end = this.instructions.length;
    for (const fork of forks) [fork.target, fork.other] = lazy ? [end, fork.target] : [fork.target, end];
  }
}

/** The same test, asked only once about each common character. */
function remembering(test: (code: number) => boolean): (code: number) => boolean {
  const answers = new Int8Array(256);
  return (code) => (code > 255 || code < 0 ? test(code) : (answers[code] ||= test(code) ? 1 : -1) > 0);
}
