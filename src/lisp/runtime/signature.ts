import { listOf } from "../data/cons.ts";
import { sym } from "../data/standard-packages.ts";
import type { Sym } from "../data/symbol.ts";
import type { FunctionInfo, Value } from "../data/value.ts";
import type { ArgumentType } from "./argument-types.ts";
import { WrongType } from "./errors.ts";
import { checkKeywords, keywordValue } from "./keywords.ts";

interface Shape {
  readonly required: number;
  readonly positional: number;
  readonly hasRest: boolean;
  readonly keywords: readonly Sym[] | undefined;
  readonly allowsOtherKeys: boolean;
}

function shapeOf(words: readonly string[]): Shape {
  const counts = { "": 0, "&optional": 0, "&rest": 0 };
  let keywords: Sym[] | undefined;
  let section = "";
  for (const word of words) {
    if (word === "&key") keywords = [];
    if (word.startsWith("&")) section = word === "&body" ? "&rest" : word;
    else if (keywords) keywords.push(sym(`:${word}`));
    else counts[section as keyof typeof counts]++;
  }
  return {
    required: counts[""],
    positional: counts[""] + counts["&optional"],
    hasRest: counts["&rest"] > 0,
    keywords,
    allowsOtherKeys: section === "&allow-other-keys",
  };
}

/** Converts one argument. `undefined` stands for one that was left out. */
export function convertArgument<T>(type: ArgumentType<T>, value: Value | undefined): T | undefined {
  if (value === undefined) return undefined;
  const converted = type.convert(value);
  if (converted === undefined && !(value === null && type.role === "optional")) {
    throw new WrongType(value, type.expected);
  }
  return converted;
}

/** A primitive's lambda list, parsed on first use so that boot does not pay for it. */
export class Signature implements FunctionInfo {
  private parsed: Shape | undefined;

  constructor(
    readonly name: Value,
    private readonly text: string,
    readonly documentation: string,
  ) {}

  private get words(): string[] {
    return this.text.match(/[^\s()]+/g) ?? [];
  }

  get shape(): Shape {
    return (this.parsed ??= shapeOf(this.words));
  }

  get lambdaList(): Value {
    return listOf(this.words.map((word) => (word === "nil" ? null : sym(`si:${word}`))));
  }

  get minArgs(): number {
    return this.shape.required;
  }

  get maxArgs(): number {
    const { hasRest, keywords, positional } = this.shape;
    return hasRest || keywords ? Infinity : positional;
  }

  /** What the body gets for these arguments, whose number has been checked. */
  convert(types: readonly ArgumentType<unknown>[], args: readonly Value[]): unknown[] {
    const { positional, hasRest, keywords, allowsOtherKeys } = this.shape;
    const converted: unknown[] = [];
    for (let i = 0; i < positional; i++) converted.push(convertArgument(types[i], args[i]));
    if (!hasRest && !keywords) return converted;
    const rest = args.slice(positional);
    if (hasRest) converted.push(rest.map((value) => convertArgument(types[positional], value)));
    if (!keywords) return converted;
    checkKeywords(rest, allowsOtherKeys ? undefined : keywords);
    for (const keyword of keywords) {
      converted.push(convertArgument(types[converted.length], keywordValue(rest, keyword)));
    }
    return converted;
  }
}
