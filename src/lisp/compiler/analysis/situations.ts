import { elements } from "../../data/cons.ts";
import { sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";

const LONG_SITUATIONS = { eval: "EXECUTE", compile: "COMPILE-TOPLEVEL", load: "LOAD-TOPLEVEL" };

/** Whether the first subform of an `eval-when` names this time. */
export const namesSituation = (situations: Value, time: keyof typeof LONG_SITUATIONS): boolean =>
  elements(situations).some(
    (each) => each instanceof Sym && [sym(time).name, LONG_SITUATIONS[time]].includes(each.name),
  );
