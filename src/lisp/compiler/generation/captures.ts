import { childrenOf, type Lambda, type Node, parametersOf, Variable } from "../ast.ts";

export type Captures = Map<Lambda, Variable[]>;

/** Finds the outer variables that each lambda of a tree uses, and marks them as captured. */
export function findCaptures(lambda: Lambda, captures: Captures = new Map()): Captures {
  const own = new Set(parametersOf(lambda));
  const used = new Set<Variable>();
  const pending: Node[] = [lambda.body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "lambda") {
      for (const variable of findCaptures(node, captures).get(node) ?? []) used.add(variable);
      continue;
    }
    if ("variable" in node) used.add(node.variable);
    if (node.kind === "let") for (const { target } of node.bindings) if (target instanceof Variable) own.add(target);
    for (const child of childrenOf(node)) pending.push(child);
  }
  const captured = [...used].filter((variable) => !own.has(variable));
  for (const variable of captured) variable.isCaptured = true;
  if (lambda.origin) lambda.origin.captured = captured;
  return captures.set(lambda, captured);
}
