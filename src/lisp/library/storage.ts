import { Char } from "../data/characters.ts";
import type { Value } from "../data/value.ts";
import { addressOf } from "../printer/addresses.ts";
import { arg } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { primitive } from "../runtime/primitive.ts";
import { hashAtom } from "./hash-tables/hashing.ts";
import { toFixnum } from "./numbers/bits.ts";

function pointerOf(object: Value): number {
  if (object instanceof Char) return object.code;
  return object === null || typeof object === "number" || typeof object === "bigint"
    ? toFixnum(hashAtom(object))
    : addressOf(object);
}

primitive(
  "%pointer",
  "object",
  [arg.any],
  "A number that stands for the address of OBJECT, and stays with it. A fixnum gives itself.",
  pointerOf,
);

primitive(
  "forward-value-cell",
  "from to",
  [arg.symbol, arg.symbol],
  "Makes the variable FROM another name for the variable TO, for good.",
  (from, to) => {
    if (from.constant) throw new LispError("~S is a constant.", [from]);
    if (from.globalCell !== to.globalCell) from.forwardValueTo(to);
    return to;
  },
);
