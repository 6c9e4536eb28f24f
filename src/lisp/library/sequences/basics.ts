import { arg } from "../../runtime/argument-types.ts";
import { primitive } from "../../runtime/primitive.ts";
import { reverseInPlaceOnto, reverseOnto } from "../lists/lists.ts";
import { listLength } from "../lists/walking.ts";
import { LispArray } from "../../data/array.ts";

primitive("length", "sequence", [arg.any], "The number of elements in a list or a vector.", (sequence) =>
  sequence instanceof LispArray ? sequence.activeLength : listLength(sequence),
);
primitive("reverse", "sequence", [arg.list], "A new sequence with the elements backwards.", (list) =>
  reverseOnto(list, null),
);
primitive("nreverse", "sequence", [arg.list], "Like REVERSE, but reuses SEQUENCE.", (list) =>
  reverseInPlaceOnto(list, null),
);
