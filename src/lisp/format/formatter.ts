import { Char } from "../data/characters.ts";
import { Cons } from "../data/cons.ts";
import type { Value } from "../data/value.ts";
import type { LispError } from "../runtime/errors.ts";
import type { Task } from "../runtime/task.ts";
import { Output, SPACE } from "../streams/output.ts";
import { type Directive, formatError, type Piece } from "./control-string.ts";

/** How ~^ left a body: out of this step of an iteration, or out of all its steps. */
export type Exit = "step" | "all" | undefined;

/** The most that a width or a count can be. */
const MAX_COUNT = 1_000_000;

const NO_PARAMETERS: readonly Value[] = [];

/** The arguments of a control string, and how many it has used. */
export class Arguments {
  index = 0;

  /** @param outer The list of sublists that these are one of, in `~:{`. */
  constructor(
    readonly items: readonly Value[],
    readonly outer?: Arguments,
  ) {}

  get remaining(): number {
    return this.items.length - this.index;
  }
}

/** One use of a directive, with its parameters filled in. */
export class Invocation {
  readonly parameters: readonly Value[];
  readonly colon: boolean;
  readonly atsign: boolean;

  constructor(
    readonly directive: Directive,
    readonly output: Output,
    readonly args: Arguments,
  ) {
    this.colon = directive.colon;
    this.atsign = directive.atsign;
    this.parameters =
      directive.parameters.length === 0
        ? NO_PARAMETERS
        : directive.parameters.map((each) =>
            each === "V" ? this.next() : each === "#" ? args.remaining : (each ?? null),
          );
  }

  next(): Value {
    if (this.args.remaining <= 0) throw this.error("has no argument left");
    return this.args.items[this.args.index++];
  }

  /** The elements of the next argument. */
  nextList(): Value[] {
    const items: Value[] = [];
    let rest = this.next();
    for (; rest instanceof Cons && items.length <= MAX_COUNT; rest = rest.cdr) items.push(rest.car);
    if (rest !== null) throw this.error(`needs a list, of up to ${MAX_COUNT} elements`);
    return items;
  }

  moveTo(index: number): void {
    if (index < 0 || index > this.args.items.length) throw this.error("moves outside the arguments");
    this.args.index = index;
  }

  /** A numeric parameter, or `undefined` if it was left out. */
  number(index: number): number | undefined {
    const value = this.character(index);
    if (value !== undefined && Math.abs(value) > MAX_COUNT) throw this.error(`takes parameters up to ${MAX_COUNT}`);
    return value;
  }

  character(index: number): number | undefined {
    const value = this.parameters[index] ?? undefined;
    if (value === undefined || typeof value === "number") return value;
    if (value instanceof Char) return value.code;
    throw this.error("needs an integer or a character as its parameter");
  }

  /** Writes text in a field. The padding goes on the left if `before`. */
  pad(codes: readonly number[], count: number, padding = SPACE, before = true): void {
    if (before) this.output.repeat(padding, count);
    this.output.writeCodes(codes);
    if (!before) this.output.repeat(padding, count);
  }

  error(problem: string): LispError {
    return formatError(`FORMAT's ~${this.directive.name} ${problem}.`, this.directive);
  }
}

export type DirectiveHandler = (invocation: Invocation) => Task<Exit | void> | Exit | void;

/** By name. The entry "" takes every name that has none. */
export const directives = new Map<string, DirectiveHandler>();

export function* runPieces(pieces: readonly Piece[], output: Output, args: Arguments): Task<Exit> {
  for (let i = 0; i < pieces.length; i++) {
    const outcome = startPiece(pieces[i], output, args);
    const exit = typeof outcome === "object" ? yield* outcome : outcome;
    if (exit) return exit;
    if (output.isFull) yield* output.flush();
  }
  return undefined;
}

function startPiece(piece: Piece, output: Output, args: Arguments): ReturnType<DirectiveHandler> {
  if (Array.isArray(piece)) return output.writeCodes(piece);
  const handler = (directives.get(piece.name) ?? directives.get("")) as DirectiveHandler;
  return handler(new Invocation(piece, output, args));
}

/** Runs a body and keeps its text, which is taken to begin at `column`. */
export function* capture(body: readonly Piece[], args: Arguments, column = 0): Task<{ codes: number[]; exit: Exit }> {
  const output = new Output(undefined, column);
  const exit = yield* runPieces(body, output, args);
  return { codes: output.codes, exit };
}

/** How much padding brings `length` to `width`: at least `least`, and then in steps. */
export function paddingFor(length: number, width: number, step: number, least: number): number {
  const stride = Math.max(1, step);
  return least + Math.max(0, Math.ceil((width - length - least) / stride)) * stride;
}
