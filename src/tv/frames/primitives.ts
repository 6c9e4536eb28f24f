import { list, listOf } from "../../lisp/data/cons.ts";
import { Float } from "../../lisp/data/numbers.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import type { Value } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { primitive, suspendingPrimitive } from "../../lisp/runtime/primitive.ts";
import { call, callForValues } from "../../lisp/runtime/task.ts";
import { parseConfiguration } from "./constraints.ts";
import { type PaneOracle, solve } from "./solver.ts";

const stacking = (vertical: boolean): Value => sym(vertical ? ":vertical" : ":horizontal");

const frameOracle = (frame: Value): PaneOracle => ({
  *measure({ keyword, pane }, vertical) {
    const [size, margins] = yield* callForValues(frame, [sym(":constraint-unit"), pane, keyword, stacking(vertical)]);
    return [Math.max(1, Number(size)), Number(margins)];
  },
  *compute(name, constraint, { remaining, total, vertical }) {
    const size = yield call(
      frame,
      sym(":constraint-size"),
      name,
      constraint,
      ...remaining,
      ...total,
      stacking(vertical),
    );
    if (typeof size === "number") return size;
    if (size instanceof Float) return Math.floor(size.float);
    throw new LispError("The constraint of ~S gave ~S, which is not a number of pixels.", [name, size]);
  },
});

primitive(
  "tv:check-configuration",
  "description pane-names",
  [arg.any, arg.elements],
  "Signals an error unless DESCRIPTION is a valid way to divide a frame among the panes with those names.",
  (description, paneNames) => void parseConfiguration(description, paneNames),
);

suspendingPrimitive(
  "tv:solve-configuration",
  "frame description pane-names left top right bottom",
  [arg.any, arg.any, arg.elements, arg.integer, arg.integer, arg.integer, arg.integer],
  "Divides a rectangle as DESCRIPTION says, giving a list of (name pattern left top right bottom).\n" +
    "The pattern is NIL for a pane. FRAME is sent :CONSTRAINT-UNIT and :CONSTRAINT-SIZE as needed.",
  function* (frame, description, paneNames, ...edges) {
    const placements = yield* solve(parseConfiguration(description, paneNames), edges, frameOracle(frame));
    const pattern = (given: Value | undefined): Value => (given === undefined ? null : (given ?? sym(":white")));
    return listOf(placements.map(({ part, edges }) => list(part.name, pattern(part.pattern), ...edges)));
  },
);
