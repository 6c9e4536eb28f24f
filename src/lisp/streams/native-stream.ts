import { listOf } from "../data/cons.ts";
import { bool, sym } from "../data/standard-packages.ts";
import type { Sym } from "../data/symbol.ts";
import { type LispFunction, type LispObject, type Result, type Value, Values } from "../data/value.ts";
import type { ArgumentType } from "../runtime/argument-types.ts";
import { WrongType } from "../runtime/errors.ts";
import { taskFunction } from "../runtime/primitive.ts";
import { callForValues, type Task } from "../runtime/task.ts";

export type Operations<S> = ReadonlyMap<Value, (stream: S, ...args: (Value | undefined)[]) => Result>;

/** A table of operations, from their keywords' spellings. */
export const operations = <S>(
  table: Record<string, (stream: S, ...args: (Value | undefined)[]) => Result>,
): Operations<S> => new Map(Object.entries(table).map(([name, handler]) => [sym(name), handler]));

/** Checks and converts an argument of an operation. */
export function checked<T>(type: ArgumentType<T>, value: Value | undefined): T {
  const converted = type.convert(value ?? null);
  if (converted === undefined) throw new WrongType(value ?? null, type.expected);
  return converted;
}

/** A stream written in TypeScript. What its table lacks goes to `stream-default-handler`. */
export abstract class NativeStream implements LispObject {
  private function: LispFunction | undefined = undefined;

  abstract get typeName(): string;

  protected abstract get operations(): Operations<never>;

  asFunction(): LispFunction {
    return (this.function ??= taskFunction(sym(this.typeName), (args) => this.receive(args)));
  }

  private *receive([operation = null, ...args]: Value[]): Task<Result> {
    const handler = this.operations.get(operation);
    if (handler) return handler(this as never, ...args);
    if (operation === sym(":which-operations")) return listOf([...this.operations.keys()]);
    if (operation === sym(":operation-handled-p")) return bool(this.operations.has(args[0] as Sym));
    const [first = null, ...rest] = args;
    return new Values(yield* callForValues(sym("stream-default-handler"), [this, operation, first, listOf(rest)]));
  }
}
