import { Cons } from "../data/cons.ts";
import { sym } from "../data/standard-packages.ts";
import { isString, textOf } from "../data/strings.ts";
import { Sym } from "../data/symbol.ts";
import type { LispFunction, LispObject, Value } from "../data/value.ts";
import { CodeFrame, declarationOf, functionInfo } from "./code.ts";
import type { LispError } from "./errors.ts";
import type { Frame } from "./frames.ts";
import type { StackGroup } from "./stack-group.ts";
import { TrapFrame } from "./traps.ts";

/** One call as a programmer thinks of it: a function, with the closures made for its `catch` bodies and the like. */
export class Activation implements LispObject {
  constructor(
    readonly fn: LispFunction,
    readonly frame: Frame,
    readonly bodies: readonly CodeFrame[],
    readonly group: StackGroup,
  ) {}

  get name(): Value {
    return functionInfo(this.fn).name;
  }

  get typeName(): string {
    return "si:stack-frame";
  }

  printLabel(): string {
    return sketch(this.name);
  }
}

/** The calls in progress, innermost first. */
export function* activations(group: StackGroup): Generator<Activation> {
  let bodies: CodeFrame[] = [];
  for (const frame of group.frames()) {
    if (frame instanceof TrapFrame && frame.call) yield new Activation(frame.call.fn, frame, [], group);
    if (!(frame instanceof CodeFrame)) continue;
    if (declarationOf(frame.info, sym("si:body")) !== undefined) bodies.push(frame);
    else {
      const own = bodies.filter((body) => sketch(body.info.name) === sketch(frame.info.name));
      bodies = bodies.filter((body) => !own.includes(body));
      yield new Activation(frame.fn, frame, own.reverse(), group);
    }
  }
}

const SKETCH_LENGTH = 8;

/** A short printed form that needs no Lisp, for errors that Lisp cannot report. */
export function sketch(value: Value, depth = 3): string {
  if (value === null) return "NIL";
  if (value instanceof Sym) return (value.home?.name === "KEYWORD" ? ":" : "") + value.name;
  if (isString(value)) return JSON.stringify(textOf(value));
  if (typeof value === "function") return `#<FUNCTION ${sketch(functionInfo(value).name)}>`;
  if (typeof value !== "object") return String(value);
  if (!(value instanceof Cons)) return `#<${value.typeName}>`;
  if (depth === 0) return "#";
  const parts: string[] = [];
  let rest: Value = value;
  for (; rest instanceof Cons && parts.length < SKETCH_LENGTH; rest = rest.cdr) parts.push(sketch(rest.car, depth - 1));
  if (rest !== null) parts.push(rest instanceof Cons ? "..." : `. ${sketch(rest)}`);
  return `(${parts.join(" ")})`;
}

export function describeError({ message, formatArgs }: LispError): string {
  let next = 0;
  return formatArgs.length === 0 ? message : message.replace(/~[SAD]/g, () => sketch(formatArgs[next++] ?? null));
}

const REPORTED_CALLS = 20;

/** A Lisp error that reached the host. */
export class UnhandledError extends Error {
  /** The names of the innermost calls. */
  readonly calls: string[] = [];

  constructor(message: string, group: StackGroup) {
    super(message);
    for (const activation of activations(group)) {
      if (this.calls.push(sketch(activation.name)) === REPORTED_CALLS) break;
    }
  }
}
