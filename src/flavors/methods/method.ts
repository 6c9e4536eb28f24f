import { Cons, elements, listOf, type List } from "../../lisp/data/cons.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import type { LispFunction, Value } from "../../lisp/data/value.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { withInfo } from "../../lisp/runtime/functions.ts";

/** The parts of `(:method flavor [type] operation [suboperation])`. */
export interface MethodName {
  readonly flavor: Sym;
  readonly type: Sym | null;
  readonly operation: Sym;
  readonly suboperation?: Value;
}

export class Method implements MethodName {
  readonly flavor: Sym;
  readonly type: Sym | null;
  readonly operation: Sym;
  readonly suboperation?: Value;
  private code: LispFunction | undefined;

  /** @param generate Makes the handler when it is first needed, if `code` is not given. */
  constructor(
    name: MethodName,
    code?: LispFunction,
    private readonly generate?: () => LispFunction,
  ) {
    this.flavor = name.flavor;
    this.type = name.type;
    this.operation = name.operation;
    this.suboperation = name.suboperation;
    this.code = code;
  }

  /** Takes the instance, the operation, then the arguments. */
  get handler(): LispFunction {
    return (this.code ??= named(methodSpec(this), (this.generate as () => LispFunction)()));
  }

  /** Whether this method holds the place that `name` describes, within one flavor and operation. */
  fills(name: MethodName): boolean {
    return this.type === name.type && this.suboperation === name.suboperation;
  }
}

export function methodSpec({ flavor, type, operation, suboperation }: MethodName): List {
  const parts = [sym(":method"), flavor, type ?? undefined, operation, suboperation];
  return listOf(parts.filter((each) => each !== undefined));
}

export function parseMethodSpec(spec: Value): MethodName {
  const parts = spec instanceof Cons ? elements(spec.cdr) : [];
  const [flavor, type, operation, suboperation] = parts.length === 2 ? [parts[0], null, parts[1]] : parts;
  if (flavor instanceof Sym && operation instanceof Sym && (type === null || type instanceof Sym) && parts.length < 5) {
    return { flavor, type, operation, suboperation };
  }
  throw new LispError(
    "~S is not of the form (:METHOD flavor [type] operation [suboperation]).",
    [spec],
    "sys:invalid-function-spec",
    { ":function-spec": spec },
  );
}

/** Gives a handler made in TypeScript the name under which it prints. */
export function named(name: Value, handler: LispFunction): LispFunction {
  const lambdaList = listOf([sym("self"), sym("si:operation"), sym("&rest"), sym("si:arguments")]);
  return withInfo({ name, lambdaList, minArgs: 2, maxArgs: Infinity }, handler);
}
