import { T } from "../../data/standard-packages.ts";
import type { LispFunction, Value } from "../../data/value.ts";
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
  /** The places, in its unit's table, of the constants that it uses. */
  readonly constants: readonly number[];
  /** `body` as the engine has compiled it, which belongs to no one machine. */
  maker?: Maker;
}

export function linkFunction(source: FunctionSource, constantAt: (index: number) => Value): LispFunction {
  const { body, constants } = source;
  source.maker ??= makerOf(
    body,
    constants.map((index) => `k${index}`),
  );
  return source.maker(...SUPPORT_VALUES, ...constants.map((index) => linkConstant(constantAt(index))));
}

/** What generated code sees for a constant. */
const linkConstant = (value: Value): Value =>
  value instanceof SharedOperation
    ? value.link((source, fallback) => makerOf(`return ${source}`, ["k"])(...SUPPORT_VALUES, fallback))
    : value;

/**
 * Generated functions that share one table of constants. Names and strings of the Lisp program stay in that table;
 * all that enters the JavaScript text is integers and JSON-escaped property keys.
 */
export class Unit implements Output {
  readonly constants: Value[] = [];
  /** The expression for each function `f0`, `f1`... since `takeLast`. Inner ones come before those that make them. */
  private functions: string[] = [];
  private readonly indexes = new Map<Value, number>();
  private usedConstants = new Set<number>();

  constructor(readonly isCompact: boolean) {}

  constant(value: Value): string {
    if (value === null) return "null";
    if (value === T) return "T";
    // The parentheses make `(5).car` and `1-(-2)` parse.
    if (typeof value === "number") return `(${value})`;
    let index = this.indexes.get(value);
    if (index === undefined) this.indexes.set(value, (index = this.constants.push(value) - 1));
    this.usedConstants.add(index);
    return `k${index}`;
  }

  declare(js: string): string {
    return `f${this.functions.push(js) - 1}`;
  }

  /** The function that was declared last. */
  takeLast(): FunctionSource {
    const declarations = this.functions.map((js, index) => `const f${index}=${js};\n`).join("");
    const source = { body: `${declarations}return f${this.functions.length - 1}`, constants: [...this.usedConstants] };
    this.usedConstants = new Set();
    this.functions = [];
    return source;
  }
}
