import { Cons, elements } from "../data/cons.ts";
import type { Cell } from "../data/locative.ts";
import { isString, textOf } from "../data/strings.ts";
import type { Sym } from "../data/symbol.ts";
import type { FunctionInfo, LispFunction, LispObject, Result, Value } from "../data/value.ts";
import { Frame, saveFrame, suspension } from "./frames.ts";
import { registers } from "./fuel.ts";

/** The `room` that tells compiled code to re-enter `registers.frame`. */
export const RESUMING = -1e6;

/** Stands for an optional or keyword argument that was left out. */
export const ABSENT: LispObject = { typeName: "si:absent-argument" };

export const VARIABLE_KINDS = ["argument", "rest", "local", "captured"] as const;

const NO_CALLS: readonly number[] = [];

/** Where a named variable lives in a saved frame, while the frame's `pc` is above `from` and at most `to`. */
export interface VariableInfo {
  readonly name: Sym;
  readonly kind: (typeof VARIABLE_KINDS)[number];
  readonly slot: number;
  readonly isBoxed: boolean;
  readonly from: number;
  readonly to: number;
}

/**
 * What the compiler records about a lambda. It is kept as a list, made on first use, so a band stores it like any
 * constant and boot does not pay for it: `(name lambda-list documentation min max declarations binding-slot variables)`.
 */
export class CodeInfo implements FunctionInfo, LispObject {
  /** The lambda expression, unless the code came from a band. */
  source: Value = null;
  /** With `source`: the compiler's `Origin`, by which the function can be saved. */
  origin: object | undefined;
  /** The `pc` of each call after which the function only returns. A band does not record them. */
  tailCalls: readonly number[] = NO_CALLS;
  /** With `source`: the JavaScript and constants of the top-level function that this code is part of. */
  unit: { readonly body: string; readonly constants: readonly Value[] } | undefined;
  private fields: Value[] | undefined;

  constructor(readonly describe: () => Value) {}

  private field(index: number): Value {
    return (this.fields ??= elements(this.describe()))[index];
  }

  get name(): Value {
    return this.field(0);
  }

  get lambdaList(): Value {
    return this.field(1);
  }

  get documentation(): string | undefined {
    const text = this.field(2);
    return isString(text) ? textOf(text) : undefined;
  }

  get minArgs(): number {
    return this.field(3) as number;
  }

  get maxArgs(): number {
    return (this.field(4) as number | null) ?? Infinity;
  }

  get declarations(): Value {
    return this.field(5);
  }

  /** The slot that holds the depth of the binding stack at entry, if the code binds. */
  get bindingSlot(): number | null {
    return this.field(6) as number | null;
  }

  get variables(): VariableInfo[] {
    return elements(this.field(7)).map((entry) => {
      const [name, kind, slot, boxed, from, to] = elements(entry) as [Sym, ...number[]];
      return { name, kind: VARIABLE_KINDS[kind], slot, isBoxed: boxed === 1, from, to };
    });
  }

  get typeName(): string {
    return "si:code";
  }
}

/** The saved locals of a compiled function. */
export class CodeFrame extends Frame {
  room = 0;

  constructor(
    readonly fn: LispFunction,
    readonly info: CodeInfo,
    readonly pc: number,
    readonly slots: (Result | undefined)[],
  ) {
    super();
  }

  resume(room: number, result: Result): Result | undefined {
    // The slot that was to receive the result holds `undefined`. So do unused ones, where it does no harm.
    const { slots } = this;
    for (let i = 0; i < slots.length; i++) if (slots[i] === undefined) slots[i] = result;
    this.room = room;
    registers.frame = this;
    return this.fn(RESUMING);
  }

  override abandon(): undefined {
    const slot = this.info.bindingSlot;
    if (slot !== null) this.bindingDepth = this.slots[slot] as number;
    return undefined;
  }

  /** The variables in scope, with their values; `undefined` for one that has none. */
  variables(): { variable: VariableInfo; value: Value | undefined }[] {
    return this.info.variables
      .filter(({ kind, from, to }) => kind === "captured" || (this.pc > from && this.pc <= to))
      .map((variable) => {
        const held = this.slots[variable.slot] as Value | undefined;
        const value = variable.isBoxed ? (held as Cell | undefined)?.value : held;
        return { variable, value: value === ABSENT ? undefined : value };
      });
  }
}

export function saveCode(
  fn: LispFunction,
  info: CodeInfo,
  room: number,
  pc: number,
  slots: (Result | undefined)[],
): undefined {
  if (suspension.isThrowing) return undefined;
  const frame = new CodeFrame(fn, info, pc, slots);
  frame.wantsValues = room & 1;
  return saveFrame(frame);
}

/**
 * A closure's code and captured variables. Asked to re-enter at a `pc` that it does not have, compiled code just saves
 * its frame; so closures are open to inspection and cost nothing extra to make.
 */
export function openClosure(fn: LispFunction): CodeFrame {
  registers.frame = new CodeFrame(fn, new CodeInfo(() => null), -1, []);
  fn(RESUMING);
  const frame = suspension.innermost as CodeFrame;
  suspension.innermost = suspension.outermost = null;
  suspension.count = 0;
  return frame;
}

export const functionInfo = (fn: LispFunction): FunctionInfo => fn.info ?? openClosure(fn).info;

/** The rest of the declaration `(name ...)` of a function, if it has one. */
export function declarationOf(info: FunctionInfo, name: Sym): Value | undefined {
  for (let rest = info.declarations ?? null; rest instanceof Cons; rest = rest.cdr) {
    if (rest.car instanceof Cons && rest.car.car === name) return rest.car.cdr;
  }
  return undefined;
}
