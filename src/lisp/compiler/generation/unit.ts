import { T } from "../../data/standard-packages.ts";
import type { LispFunction, Value } from "../../data/value.ts";
import { SharedOperation } from "../open-coding.ts";
import type { Output } from "./function-generator.ts";
import { SUPPORT_NAMES, SUPPORT_VALUES } from "./support.ts";

/** Evaluates generated code, in which only the support names and the given ones are in scope. */
function run(body: string, names: readonly string[], values: readonly unknown[]): unknown {
  const code = new Function(...SUPPORT_NAMES, ...names, `"use strict";${body}`) as (...args: unknown[]) => unknown;
  return code(...SUPPORT_VALUES, ...values);
}

/** What generated code sees for a constant. */
export const linkConstant = (value: Value): Value =>
  value instanceof SharedOperation
    ? value.link((source, fallback) => run(`return ${source}`, ["k"], [fallback]) as LispFunction)
    : value;

/**
 * Generated functions that share one table of constants. Names and strings of the Lisp program stay in that table;
 * all that enters the JavaScript text is integers and JSON-escaped property keys.
 */
export class Unit implements Output {
  readonly constants: Value[] = [];
  /** The expression for each function `f0`, `f1`... Inner functions come before those that make them. */
  readonly functions: string[] = [];
  private readonly indexes = new Map<Value, number>();
  private unlinkedConstants = new Set<number>();
  private linkedCount = 0;

  constructor(readonly isCompact: boolean) {}

  constant(value: Value): string {
    if (value === null) return "null";
    if (value === T) return "T";
    // The parentheses make `(5).car` and `1-(-2)` parse.
    if (typeof value === "number") return `(${value})`;
    let index = this.indexes.get(value);
    if (index === undefined) this.indexes.set(value, (index = this.constants.push(value) - 1));
    this.unlinkedConstants.add(index);
    return `k${index}`;
  }

  declare(js: string): string {
    return `f${this.functions.push(js) - 1}`;
  }

  /** Makes the function that was declared last. */
  linkLast(): LispFunction {
    const indexes = [...this.unlinkedConstants];
    const body = `${this.declarations(this.linkedCount)}return f${this.functions.length - 1}`;
    this.unlinkedConstants = new Set();
    this.linkedCount = this.functions.length;
    const names = indexes.map((index) => `k${index}`);
    const values = indexes.map((index) => linkConstant(this.constants[index]));
    return run(body, names, values) as LispFunction;
  }

  /** A JavaScript function that takes the support values and the constants, and returns all the functions. */
  render(): string {
    const parameters = [...SUPPORT_NAMES, ...this.constants.map((_value, index) => `k${index}`)];
    const names = this.functions.map((_js, index) => `f${index}`);
    return `function(${parameters.join(",")}){\n${this.declarations(0)}return[${names.join(",")}]}`;
  }

  private declarations(start: number): string {
    return this.functions
      .slice(start)
      .map((js, offset) => `const f${start + offset}=${js};\n`)
      .join("");
  }
}
