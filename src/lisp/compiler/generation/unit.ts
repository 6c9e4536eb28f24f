import { T } from "../../data/standard-packages.ts";
import type { Sym } from "../../data/symbol.ts";
import type { LispFunction, Value } from "../../data/value.ts";
import { prepareForCalls } from "../../runtime/primitive-calls.ts";
import { SharedOperation } from "../open-coding.ts";
import type { Output } from "./function-generator.ts";
import { SUPPORT_NAMES, SUPPORT_VALUES } from "./support.ts";

/** Takes the support values, and then the values of its own names. */
type Maker = (...values: unknown[]) => LispFunction;

/** In generated code, only the support names and the given ones are in scope. */
const makerOf = (body: string, names: readonly string[]): Maker =>
  new Function(...SUPPORT_NAMES, ...names, `"use strict";${body}`) as Maker;

/** The JavaScript of one function and those inside it. */
export interface FunctionSource {
  readonly body: string;
  /** `body` as the engine has compiled it, which belongs to no one machine. */
  maker?: Maker;
}

export function linkFunction(source: FunctionSource, constants: readonly Value[]): LispFunction {
  source.maker ??= makerOf(
    source.body,
    constants.map((_value, index) => `k${index}`),
  );
  return source.maker(...SUPPORT_VALUES, ...constants.map(linkConstant));
}

/** What generated code sees for a constant. */
const linkConstant = (value: Value): Value =>
  value instanceof SharedOperation
    ? value.link((source, fallback) => makerOf(`return ${source}`, ["k"])(...SUPPORT_VALUES, fallback))
    : value;

/**
 * A generated function and those inside it, with their table of constants. Names and strings of the Lisp program stay in that table;
 * all that enters the JavaScript text is integers and JSON-escaped property keys.
 */
export class Unit implements Output {
  readonly constants: Value[] = [];
  /** The expression for each function `f0`, `f1`... Inner ones come before those that make them. */
  private readonly functions: string[] = [];
  private readonly indexes = new Map<Value, number>();

  constructor(readonly isCompact: boolean) {}

  constant(value: Value): string {
    if (value === null) return "null";
    if (value === T) return "T";
    // The parentheses make `(5).car` and `1-(-2)` parse.
    if (typeof value === "number") return `(${value})`;
    let index = this.indexes.get(value);
    if (index === undefined) this.indexes.set(value, (index = this.constants.push(value) - 1));
    return `k${index}`;
  }

  callee(symbol: Sym): string {
    if (!this.isCompact) prepareForCalls(symbol);
    return `${this.constant(symbol)}.fn`;
  }

  declare(js: string): string {
    return `f${this.functions.push(js) - 1}`;
  }

  /** JavaScript that returns the function declared last. */
  get body(): string {
    const declarations = this.functions.map((js, index) => `const f${index}=${js};\n`).join("");
    return `${declarations}return f${this.functions.length - 1}`;
  }
}
