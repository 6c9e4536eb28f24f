import { T } from "../data/standard-packages.ts";
import { lispString } from "../data/strings.ts";
import { NIL_RECORD, Sym } from "../data/symbol.ts";
import { type FunctionInfo, type LispFunction, type Result, type Value, Values } from "../data/value.ts";
import type { ArgumentType } from "./argument-types.ts";
import { WrongType } from "./errors.ts";
import { registers } from "./fuel.ts";
import { withInfo, wrongArgumentCount } from "./functions.ts";
import { allArguments, MAX_ARGUMENTS } from "./long-calls.ts";
import { ownCode } from "./own-code.ts";
import type { Signature } from "./signature.ts";
import { asLispError, signal, useAnswer } from "./traps.ts";

/** What a body may return: a boolean becomes T or NIL, a string a Lisp string, and nothing NIL. */
export type Returned = Result | boolean | string | undefined | void;

/** Answers a call with as many arguments as it has parameters, or gives `undefined`. It must not throw. */
export type Shortcut = (...args: Value[]) => Value | undefined;

/** A primitive is taken to cost as much as this many calls of compiled code. */
export const FUEL_COST = 4;
/** After this many calls a primitive is worth code of its own. */
const HOT_CALLS = 500;

export function toResult(returned: Returned, room: number): Result {
  if (typeof returned === "object") {
    if (returned instanceof Values) return room & 1 ? returned : (returned.items[0] ?? null);
    return returned === NIL_RECORD ? null : returned;
  }
  if (typeof returned === "boolean") return returned ? T : null;
  return typeof returned === "string" ? lispString(returned) : (returned ?? null);
}

/** Signals a primitive's exception. Proceeding from a bad argument calls it again with the new one. */
export function signalFailure(exception: unknown, fn: LispFunction, room: number, args: readonly Value[]): undefined {
  const error = asLispError(exception);
  const call = { fn, args };
  if (!(error instanceof WrongType)) return signal(error, room, error === exception ? useAnswer : undefined, call);
  const index = args.indexOf(error.offender);
  return signal(error, room, index < 0 ? undefined : (next, answer) => fn(next, ...args.with(index, answer)), call);
}

/** Runs TypeScript as the function `fn`. */
export function callChecked(
  fn: LispFunction,
  info: FunctionInfo,
  room: number,
  args: Value[],
  run: (args: Value[]) => Returned,
): Result | undefined {
  if (args.length < info.minArgs || args.length > info.maxArgs) return wrongArgumentCount(fn, room, args);
  registers.fuel -= FUEL_COST;
  try {
    return toResult(run(allArguments(args)), room);
  } catch (exception) {
    return signalFailure(exception, fn, room, args);
  }
}

const numbered = (prefix: string, count: number): string[] => Array.from({ length: count }, (_, i) => prefix + i);

/** A TypeScript function as Lisp calls it. All share one general way in, until they prove to be called often. */
export class Primitive {
  static readonly byFunction = new Map<LispFunction, Primitive>();

  readonly fn: LispFunction;
  /** By the number of arguments. */
  readonly shortcuts: Shortcut[] = [];
  /** The shortcuts then serve only callers that want one value. */
  hasSeveralValues = false;
  /** Takes the calls that it applies to, in the body's place. */
  diversion: { applies: (args: Value[]) => boolean; fn: LispFunction } | undefined;
  isSpecialized = false;
  private calls = 0;
  enter: LispFunction = (room, ...args) => {
    if (++this.calls === HOT_CALLS) this.specialize();
    return this.call(room, args);
  };

  constructor(
    private readonly info: Signature,
    private readonly types: readonly ArgumentType<unknown>[],
    private readonly body: (...args: unknown[]) => Returned,
  ) {
    this.fn = withInfo(info, generalWayIn(this));
    Primitive.byFunction.set(this.fn, this);
  }

  /** Makes the code of its own now, if it has none. */
  specialize(): LispFunction {
    if (!this.isSpecialized) this.enter = withInfo(this.info, this.specialized());
    this.isSpecialized = true;
    return this.enter;
  }

  /** The body, with no shortcut or diversion. */
  callBody(room: number, args: Value[]): Result | undefined {
    return callChecked(this.fn, this.info, room, args, (given) => this.body(...this.info.convert(this.types, given)));
  }

  private call(room: number, args: Value[]): Result | undefined {
    const answer = this.hasSeveralValues && room & 1 ? undefined : this.shortcuts[args.length]?.(...args);
    if (answer !== undefined) return answer;
    return this.diversion?.applies(args) ? this.diversion.fn(room, ...args) : this.callBody(room, args);
  }

  private specialized(): LispFunction {
    const { diversion, shortcuts } = this;
    let fn = this.specializedBody();
    if (diversion) {
      const scope = { applies: diversion.applies, diverted: diversion.fn, usual: fn };
      fn = ownCode(scope, "return(room,...args)=>applies(args)?diverted(room,...args):usual(room,...args)");
    }
    if (shortcuts.length === 0) return fn;
    const attempts = shortcuts.map(
      (_, count) => `if(arguments.length===${count + 1})r=shortcuts${count}(${numbered("a", count)});`,
    );
    return ownCode(
      { usual: fn, ...Object.fromEntries(Object.entries(shortcuts).map(([i, each]) => [`shortcuts${i}`, each])) },
      `return function(room,${numbered("a", shortcuts.length - 1)}){
         let r;if(${this.hasSeveralValues ? "!(room&1)" : true}){${attempts.join("")}}return r!==undefined?r:usual.apply(undefined,arguments)}`,
    );
  }

  /** Converts the arguments in line. Whatever is unusual goes the general way, which finds the fault again. */
  private specializedBody(): LispFunction {
    const { required, positional, hasRest, keywords } = this.info.shape;
    const general = (room: number, ...args: Value[]): Result | undefined => this.callBody(room, args);
    if (hasRest && keywords) return general;
    const [given, converted] = [numbered("a", positional), numbered("x", positional)];
    const checks = given.map((a, i) => {
      const converts = `(x${i}=convert${i}(${a}))!==undefined`;
      return i < required ? converts : `(${a}===undefined||${converts}${this.types[i].role ? `||${a}===null` : ""})`;
    });
    checks.unshift(`arguments.length>${required}`, `arguments.length<=${hasRest ? MAX_ARGUMENTS : positional + 1}`);
    const convertRest = `for(let i=0;i<rest.length;i++)if((rest[i]=convert${positional}(rest[i]))===undefined)break ok;`;
    const scope = {
      ...Object.fromEntries(this.types.map(({ convert }, i) => [`convert${i}`, convert])),
      general,
      toResult,
      registers,
      body: this.body,
      fail: (exception: unknown, [room, ...args]: [number, ...Value[]]) =>
        signalFailure(exception, this.fn, room, args),
    };
    return ownCode(
      scope,
      `return function(${["room", ...given, ...(hasRest ? ["...rest"] : [])]}){
         let ${["r", ...converted]};
         try{ok:if(${checks.join("&&")}){
           ${hasRest ? convertRest : ""}
           registers.fuel-=${FUEL_COST};
           r=body(${[...converted, ...(hasRest ? ["rest"] : [])]});
           return toResult(r,room)}
         }catch(exception){return fail(exception,arguments)}
         return general.apply(undefined,arguments)}`,
    );
  }
}

const generalWayIn = (primitive: Primitive): LispFunction =>
  function general(this: unknown, room, ...args) {
    const { enter } = primitive;
    // Compiled code calls `symbol.fn(...)`, and next time can go straight there.
    if (this !== undefined && primitive.isSpecialized && this instanceof Sym && this.fn === general) this.fn = enter;
    return enter(room, ...args);
  };

/** The engine inlines a call only if it has always gone to one function, so code meant to be fast asks for this first. */
export function prepareForCalls(symbol: Sym): void {
  symbol.fn = Primitive.byFunction.get(symbol.fn)?.specialize() ?? symbol.fn;
}
