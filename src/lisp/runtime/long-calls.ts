import { elements, listOf } from "../data/cons.ts";
import type { LispObject, Value } from "../data/value.ts";

/** The most arguments that one JavaScript call passes. */
export const MAX_ARGUMENTS = 8000;

/** Stands last in a call of `MAX_ARGUMENTS` arguments, for all the further ones. Only a rest parameter can take it. */
export class FurtherArguments implements LispObject {
  constructor(readonly list: Value) {}

  get typeName(): string {
    return "si:further-arguments";
  }
}

export function allArguments(args: Value[]): Value[] {
  const last = args.length === MAX_ARGUMENTS ? args[MAX_ARGUMENTS - 1] : null;
  return last instanceof FurtherArguments ? args.slice(0, -1).concat(elements(last.list)) : args;
}

/** The value of a rest parameter. */
export function restList(args: readonly Value[]): Value {
  const last = args.length > MAX_ARGUMENTS / 2 ? args[args.length - 1] : null;
  return last instanceof FurtherArguments ? listOf(args.slice(0, -1), listOf(elements(last.list))) : listOf(args);
}
