import { isMacroDefinition } from "../data/forms.ts";
import type { Sym } from "../data/symbol.ts";
import { type LispFunction, type LispObject, type Result, type Value, Values } from "../data/value.ts";
import { tailRoom } from "../runtime/frames.ts";
import { quotesArguments } from "../runtime/functions.ts";
import { asLispError, signal } from "../runtime/traps.ts";
import { runTask } from "../runtime/run-task.ts";
import { callForValues, type Task } from "../runtime/task.ts";
import { finalDefinition } from "./macroexpand.ts";

// An interpreter lets a function use a macro, a fexpr or a structure that is defined further on. Here such a function
// is compiled as if the name were a plain function's, and compiled again at its first call after that proves wrong.

/** The undefined names that a function uses. One marked true matters however it comes to be defined. */
export type AwaitedNames = Map<Sym, boolean>;

function changesSyntax(name: Sym): boolean {
  const definition = finalDefinition(name) ?? null;
  return isMacroDefinition(definition) || quotesArguments(definition);
}

/** The function checks `isDue` as it starts, and if so hands its arguments to `call`. */
export class Recompilation implements LispObject {
  isDue = false;
  private replacement: LispFunction | undefined = undefined;

  constructor(
    names: AwaitedNames,
    private readonly compile: () => Task<LispFunction>,
  ) {
    for (const [name, always] of names) name.whenDefined(() => (this.isDue ||= always || changesSyntax(name)));
  }

  call([room, ...args]: [number, ...Value[]]): Result | undefined {
    if (this.replacement) return this.replacement(tailRoom(room), ...args);
    return runTask(this.compileAndCall(args), room, (exception, roomThen) => signal(asLispError(exception), roomThen));
  }

  private *compileAndCall(args: Value[]): Task<Result> {
    this.replacement = yield* this.compile();
    return new Values(yield* callForValues(this.replacement, args));
  }

  get typeName(): string {
    return "si:recompilation";
  }
}
