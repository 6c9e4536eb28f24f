import { Cons, listOf } from "../../lisp/data/cons.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import type { LispFunction, Value } from "../../lisp/data/value.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { tailRoom } from "../../lisp/runtime/frames.ts";
import { openInfo, withInfo } from "../../lisp/runtime/functions.ts";
import { nativeFunction } from "../../lisp/runtime/primitive.ts";
import type { CombinationStyle } from "../definition/definition.ts";
import { withDaemons } from "./daemons.ts";
import { methodSpec, named, type Method } from "./method.ts";
import { STYLES, type Ingredients } from "./styles.ts";

const handlersOf = (methods: readonly Method[]): LispFunction[] => methods.map((each) => each.handler);

const CONTINUATION = openInfo(sym("si:continuation"));

const callerOf = (self: Value, inner: LispFunction): LispFunction =>
  withInfo(CONTINUATION, (room, ...args) => inner(tailRoom(room), self, ...args));

/** An around method receives a continuation, a mapping table and the whole message before its own arguments. */
const around =
  (inner: LispFunction, method: Method): LispFunction =>
  (room, self, operation, ...args) =>
    method.handler(
      tailRoom(room),
      self,
      operation,
      callerOf(self, inner),
      null,
      new Cons(operation, listOf(args)),
      ...args,
    );

/** Builds the handler of one operation, and notes which methods went into it. */
export class Combination implements Ingredients {
  readonly name: Value;
  readonly order: Value;
  readonly handler: LispFunction;
  private readonly used = new Set<Method>();

  /** @param methods Those of all components, most specific first. */
  constructor(
    flavor: Sym,
    operation: Sym,
    private readonly methods: readonly Method[],
    declared: CombinationStyle | undefined,
  ) {
    this.name = methodSpec({ flavor, type: sym(":combined"), operation });
    this.order = declared?.order ?? null;
    const handler = this.build(declared?.style ?? sym(operation === sym(":set") ? ":case" : ":daemon"));
    const isLoneMethod = [...this.used].some((each) => each.suboperation === undefined && each.handler === handler);
    this.handler = isLoneMethod ? handler : named(this.name, handler);
  }

  /** The methods that the handler may call. */
  methodsUsed(): Method[] {
    return this.methods.filter((each) => this.used.has(each));
  }

  primary(): LispFunction | undefined {
    return handlersOf(this.take(this.untyped().slice(0, 1))).at(0);
  }

  ordered(type: string | null): LispFunction[] {
    const handlers = handlersOf(this.take(type === null ? this.untyped() : this.ofType(type)));
    const ordering = this.order instanceof Cons ? this.order.car : this.order;
    return ordering === sym(":base-flavor-first") ? handlers.reverse() : handlers;
  }

  cases(): Method[] {
    return this.take(this.ofType(":case"));
  }

  withDaemons(handler: LispFunction | undefined): LispFunction {
    const [before, after] = [":before", ":after"].map((type) => handlersOf(this.take(this.ofType(type))));
    return withDaemons(before, handler, after.reverse());
  }

  private build(style: Sym): LispFunction {
    const core = STYLES[style.name]?.(this);
    if (!core) return this.refusal("~S is not a style of method combination.", style);
    const arounds = this.methods.flatMap((each) => {
      // Within one flavor the wrapper goes outside the :around method, whichever was defined first.
      if (each.type !== sym(":around") && each.type !== sym(":wrapper")) return [];
      return [":wrapper", ":around"].flatMap((type) => this.ofType(type).filter((m) => m.flavor === each.flavor));
    });
    const outermostFirst = this.take([...this.ofType(":inverse-around").reverse(), ...new Set(arounds)]);
    const stray = this.methods.find((each) => each.type && each.type !== sym(":default") && !this.used.has(each));
    if (stray) return this.refusal("~S has a type that ~S combination does not allow.", methodSpec(stray), style);
    return outermostFirst.reduceRight(around, core);
  }

  private refusal(message: string, ...args: Value[]): LispFunction {
    return nativeFunction(this.name, () => {
      throw new LispError(message, args);
    });
  }

  private untyped(): Method[] {
    const untyped = this.methods.filter((each) => each.type === null);
    return untyped.length > 0 ? untyped : this.ofType(":default");
  }

  private ofType(type: string): Method[] {
    const keyword = sym(type);
    return this.methods.filter((each) => each.type === keyword);
  }

  private take(methods: Method[]): Method[] {
    for (const each of methods) this.used.add(each);
    return methods;
  }
}
