import { Cons, listOf } from "../data/cons.ts";
import { Cell, isLocative, type Locative } from "../data/locative.ts";
import { sym } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import type { LispFunction, LispObject, Value } from "../data/value.ts";
import { checkVariableName } from "../compiler/analysis/variables.ts";
import { arg, argumentType } from "../runtime/argument-types.ts";
import { sketch } from "../runtime/backtrace.ts";
import { bind, bindCell, bindingDepth } from "../runtime/bindings.ts";
import { LispError } from "../runtime/errors.ts";
import { callAndUnbind } from "../runtime/frames.ts";
import { openInfo, toFunction, withInfo } from "../runtime/functions.ts";
import { primitive } from "../runtime/primitive.ts";

/** A function with the binding cells of some special variables. An entity also binds `self` to itself. */
export class DynamicClosure implements LispObject {
  private entry: LispFunction | undefined;

  constructor(
    readonly cells: readonly (readonly [Sym, Locative])[],
    readonly callee: Value,
    readonly typeName: "closure" | "entity",
  ) {}

  asFunction(): LispFunction {
    return (this.entry ??= withInfo(openInfo(sym(this.typeName)), (room, ...args) => {
      const depth = bindingDepth();
      if (this.typeName === "entity") bind(sym("self"), this);
      for (const [symbol, cell] of this.cells) bindCell(symbol, cell);
      return callAndUnbind(depth, toFunction(this.callee), room, args);
    }));
  }

  /** The cell that the function would see if it were called now. */
  cellOf(variable: Sym | Locative): Locative {
    const names = (symbol: Sym): boolean =>
      variable instanceof Sym
        ? symbol.globalCell === variable.globalCell
        : [symbol.cell, symbol.globalCell].includes(variable);
    return this.cells.find(([symbol]) => names(symbol))?.[1] ?? (variable instanceof Sym ? variable.cell : variable);
  }

  printLabel(): string {
    return sketch(this.callee);
  }
}

const closureArg = arg.instanceOf("a closure", DynamicClosure);
const variableArg = argumentType<Sym | Locative>("a symbol", (value) =>
  isLocative(value) ? value : arg.symbol.convert(value),
);
const CLOSURE_AND_SYMBOL = [closureArg, variableArg] as const;

for (const kind of ["closure", "entity"] as const) {
  primitive(
    kind,
    "variables function",
    [arg.elements, arg.any],
    `A function that calls FUNCTION with the present bindings of the special VARIABLES${kind === "entity" ? ", and SELF bound to itself" : ""}.`,
    (names, callee) => {
      const symbols = names.map((name) => checkVariableName(name, "closed over"));
      return new DynamicClosure(
        symbols.map((symbol) => [symbol, symbol.cell]),
        callee,
        kind,
      );
    },
  );
  primitive(
    `${kind}p`,
    "object",
    [arg.any],
    `True if OBJECT was made by ${kind.toUpperCase()}.`,
    (object) => object instanceof DynamicClosure && object.typeName === kind,
  );
}

primitive(
  "symeval-in-closure",
  "closure symbol",
  CLOSURE_AND_SYMBOL,
  "SYMBOL's value in CLOSURE.",
  (closure, symbol) => {
    const { value } = closure.cellOf(symbol);
    if (value !== undefined) return value;
    const properties = { ":variable-name": symbol, ":closure": closure };
    throw new LispError(
      "The variable ~S is unbound in ~S.",
      [symbol, closure],
      "sys:unbound-closure-variable",
      properties,
    );
  },
);

primitive(
  "set-in-closure",
  "closure symbol value",
  [closureArg, variableArg, arg.any],
  "Sets SYMBOL's value in CLOSURE.",
  (closure, symbol, value) => (closure.cellOf(symbol).value = value),
);

primitive(
  "locate-in-closure",
  "closure symbol",
  CLOSURE_AND_SYMBOL,
  "A locative to SYMBOL's binding in CLOSURE.",
  (closure, symbol) => closure.cellOf(symbol),
);

primitive(
  "boundp-in-closure",
  "closure symbol",
  CLOSURE_AND_SYMBOL,
  "True if SYMBOL has a value in CLOSURE.",
  (closure, symbol) => closure.cellOf(symbol).value !== undefined,
);

primitive(
  "makunbound-in-closure",
  "closure symbol",
  CLOSURE_AND_SYMBOL,
  "Makes SYMBOL unbound in CLOSURE.",
  (closure, symbol) => (closure.cellOf(symbol).value = undefined),
);

primitive("closure-function", "closure", [closureArg], "The function that CLOSURE calls.", ({ callee }) => callee);

primitive("closure-variables", "closure", [closureArg], "The variables that CLOSURE closes over.", ({ cells }) =>
  listOf(cells.map(([symbol]) => symbol)),
);

primitive("closure-alist", "closure", [closureArg], "An alist of CLOSURE's variables and their values.", ({ cells }) =>
  listOf(cells.map(([symbol, cell]) => new Cons(symbol, cell.value ?? null))),
);

primitive(
  "closure-bindings",
  "closure",
  [closureArg],
  "A list that alternates each variable's global cell with its cell in CLOSURE.",
  ({ cells }) => listOf(cells.flatMap(([symbol, cell]) => [symbol.globalCell, cell])),
);

primitive(
  "copy-closure",
  "closure",
  [closureArg],
  "A closure with the same function and values, but bindings of its own.",
  ({ cells, callee, typeName }) =>
    new DynamicClosure(
      cells.map(([symbol, cell]) => [symbol, new Cell(cell.value)]),
      callee,
      typeName,
    ),
);
