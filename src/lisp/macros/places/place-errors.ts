import type { Cons } from "../../data/cons.ts";
import type { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { LispError } from "../../runtime/errors.ts";
import { primitive } from "../../runtime/primitive.ts";

function refuse(macro: Sym, place: Value, message: string, culprit: Value): never {
  const condition = `sys:unknown-${macro.name.toLowerCase()}-reference`;
  throw new LispError(message, [macro, culprit], condition, { ":form": place });
}

primitive(
  "si:unknown-place",
  "macro place",
  [arg.symbol, arg.any],
  "Signals that MACRO, which is SETF or LOCF, has no method for PLACE.",
  (macro, place) => refuse(macro, place, "~S does not know the place ~S.", place),
);

primitive(
  "si:forbidden-place",
  "macro place",
  [arg.symbol, arg.cons],
  "Signals that MACRO, which is SETF or LOCF, must not be used on PLACE.",
  (macro, place: Cons) => refuse(macro, place, "~S is forbidden on ~S.", place.car),
);
