import { Cons, elements } from "../../data/cons.ts";
import { Sym } from "../../data/symbol.ts";
import { primitiveMacro } from "../../runtime/primitive.ts";
import { expandClauses } from "./clauses.ts";
import { LoopPlan } from "./plan.ts";
import { progn } from "./tokens.ts";

primitiveMacro(
  "loop",
  "&rest clauses",
  "Iterates as CLAUSES say: FOR, REPEAT, WITH, WHILE, WHEN, DO, COLLECT, SUM, FINALLY and the rest.\n" +
    "If the first subform is not a symbol, all of them are forms to run for ever.",
  function* ({ cdr: clauses }) {
    if (clauses instanceof Cons && clauses.car instanceof Sym) return yield* expandClauses(clauses);
    const plan = new LoopPlan();
    plan.addBody(progn(elements(clauses)));
    return plan.assemble();
  },
);
