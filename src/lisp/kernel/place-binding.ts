import { Cons, listOf } from "../data/cons.ts";
import { FieldLocative, isLocative } from "../data/locative.ts";
import { Sym, ValueCell } from "../data/symbol.ts";
import { arg, argumentType } from "../runtime/argument-types.ts";
import { bindCell, bindPlace } from "../runtime/bindings.ts";
import { WrongType } from "../runtime/errors.ts";
import { primitive } from "../runtime/primitive.ts";
import { convertArgument } from "../runtime/signature.ts";

/** A cons stands for its cdr, as in LOCF. */
const place = argumentType("a locative", (value) =>
  value instanceof Cons ? FieldLocative.ofProperty(value, "cdr") : isLocative(value) ? value : undefined,
);

primitive(
  "si:%bind-place",
  "locative value",
  [place, arg.any],
  "What %BIND calls. Its caller must unbind.",
  (locative, value) => {
    bindPlace(locative, value);
    return value;
  },
);

primitive(
  "sys:%binding-instances",
  "list-of-symbols",
  [arg.elements],
  "A list that alternates each variable's global cell with the cell of its present binding.",
  (names) =>
    listOf(
      names
        .map((name) => convertArgument(arg.symbol, name) as Sym)
        .flatMap(({ globalCell, cell }) => [globalCell, cell]),
    ),
);

primitive(
  "si:%bind-instances",
  "instance-list",
  [arg.elements],
  "What %USING-BINDING-INSTANCES calls. Its caller must unbind.",
  (cells) => {
    for (let i = 0; i < cells.length; i += 2) {
      const [global, cell = null] = cells.slice(i, i + 2);
      if (!(global instanceof ValueCell && global.symbol instanceof Sym))
        throw new WrongType(global, "a variable's cell");
      if (!isLocative(cell)) throw new WrongType(cell, "a locative");
      if (global.symbol.cell !== cell) bindCell(global.symbol, cell);
    }
  },
);
