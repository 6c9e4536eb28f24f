import { Cons, LONG_WALK } from "../../data/cons.ts";
import type { Value } from "../../data/value.ts";
import { arg } from "../../runtime/argument-types.ts";
import { alias, primitive } from "../../runtime/primitive.ts";
import { equal } from "../types/equality.ts";
import { requireFiniteTree } from "./walking.ts";

/** Copies a tree of any depth. Where `replacement` gives a value for a subtree, that stands in its place. */
function copyTree(tree: Value, replacement: (subtree: Value) => Value | undefined): Value {
  const unfinished: Cons[] = [];
  const start = (subtree: Value): Value => {
    const replaced = replacement(subtree);
    if (replaced !== undefined) return replaced;
    if (!(subtree instanceof Cons)) return subtree;
    const copy = new Cons(subtree.car, subtree.cdr);
    unfinished.push(copy);
    return copy;
  };
  const result = start(tree);
  for (let steps = 0, copy = unfinished.pop(); copy; copy = unfinished.pop()) {
    copy.cdr = start(copy.cdr);
    copy.car = start(copy.car);
    if (++steps === LONG_WALK) requireFiniteTree(tree);
  }
  return result;
}

primitive(
  "copytree",
  "tree &optional area",
  [arg.any, arg.optional(arg.any)],
  "A copy of every cons of TREE.",
  (tree) => copyTree(tree, () => undefined),
);
alias("copy-tree", "copytree");

primitive(
  "subst",
  "new old tree",
  [arg.any, arg.any, arg.any],
  "A copy of TREE with NEW for each part EQUAL to OLD.",
  (replacement, old, tree) => copyTree(tree, (subtree) => (equal(subtree, old) ? replacement : undefined)),
);
