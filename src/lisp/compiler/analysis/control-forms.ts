import { Cons, elements } from "../../data/cons.ts";
import { T } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import { LispError } from "../../runtime/errors.ts";
import { constantNode, ifNode, NIL_NODE, type Node, prognNode } from "../ast.ts";
import { namesSituation } from "./situations.ts";
import { specialForm } from "./special-form.ts";

const orNode = (first: Node, second: Node): Node =>
  first.kind === "not" ? ifNode(first, constantNode(T), second) : { kind: "or", first, second };

const LONGEST_CHAIN = 32;

/** Joins the parts of an AND or an OR from the right. A long one is halved, so that its tree is not deep. */
function chain(nodes: Node[], join: (first: Node, rest: Node) => Node): Node {
  if (nodes.length <= LONGEST_CHAIN) return nodes.reduceRight((rest, first) => join(first, rest));
  return join(chain(nodes.slice(0, nodes.length >> 1), join), chain(nodes.slice(nodes.length >> 1), join));
}

specialForm("quote", "object", "OBJECT itself, not evaluated.", ([object]) => constantNode(object));

specialForm("progn", "&body body", "Runs BODY and returns its last form's values.", (forms, environment, analyzer) =>
  analyzer.body(forms, environment),
);

specialForm("the", "type form", "FORM's values, which are said to be of TYPE.", ([, form], environment, analyzer) =>
  analyzer.form(form, environment),
);

specialForm(
  "if",
  "test then &rest else",
  "Evaluates THEN if TEST is true, and otherwise all the ELSE forms.",
  function* (forms, environment, analyzer) {
    const [test, then, ...otherwise] = yield* analyzer.forms(forms, environment);
    return ifNode(test, then, prognNode(otherwise));
  },
);

specialForm(
  "and",
  "&rest forms",
  "Evaluates FORMS until one is NIL, and returns the last that it evaluated.",
  function* (forms, environment, analyzer) {
    const nodes = yield* analyzer.forms(forms, environment);
    return nodes.length === 0 ? constantNode(T) : chain(nodes, (test, rest) => ifNode(test, rest, NIL_NODE));
  },
);

specialForm(
  "or",
  "&rest forms",
  "Evaluates FORMS until one is true, and returns the last that it evaluated.",
  function* (forms, environment, analyzer) {
    const nodes = yield* analyzer.forms(forms, environment);
    return nodes.length === 0 ? NIL_NODE : chain(nodes, orNode);
  },
);

specialForm(
  "cond",
  "&rest clauses",
  "Runs the body of the first clause whose test is true. A clause with no body gives its test's value.",
  function* (clauses, environment, analyzer) {
    const analyzed: Node[][] = [];
    for (const clause of clauses) {
      if (!(clause instanceof Cons)) throw new LispError("The COND clause ~S is not a list.", [clause]);
      analyzed.push(yield* analyzer.forms(elements(clause), environment));
    }
    return analyzed.reduceRight<Node>(
      (rest, [test, ...body]) => (body.length === 0 ? orNode(test, rest) : ifNode(test, prognNode(body), rest)),
      NIL_NODE,
    );
  },
);

specialForm(
  "eval-when",
  "situations &body body",
  "Runs BODY only at the times listed in SITUATIONS: EVAL, COMPILE or LOAD.",
  ([situations, ...forms], environment, analyzer) =>
    namesSituation(situations, "eval") ? analyzer.body(forms, environment) : NIL_NODE,
);

specialForm(
  "si:until-defined",
  "name form",
  "Evaluates FORM. Once the function NAME is defined, the function that this is in is compiled again.",
  ([name, form], environment, analyzer) => {
    if (name instanceof Sym) {
      analyzer.awaited.set(name, true);
      analyzer.observer?.call(environment.functionName, name);
    }
    return analyzer.form(form, environment);
  },
);
