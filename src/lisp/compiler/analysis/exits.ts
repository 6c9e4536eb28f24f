import { Cons, listOf } from "../../data/cons.ts";
import { sym } from "../../data/standard-packages.ts";
import type { Value } from "../../data/value.ts";
import { LispError } from "../../runtime/errors.ts";
import {
  constantNode,
  type Exit,
  ifNode,
  letNode,
  localNode,
  NIL_NODE,
  type Node,
  operation,
  resultNode,
  Target,
  Variable,
} from "../ast.ts";
import type { Boundary, Environment, ExitPoint } from "../environment.ts";
import { CATCH, EQ, freshTag, THROW } from "../open-coding.ts";
import { globalCall } from "../operations.ts";
import { bodyLambda } from "./lambda.ts";
import { specialForm } from "./special-form.ts";

// An exit within one function is a jump. One that leaves a closure is a throw to a tag made for the occasion.

function exitTo({ target, boundary }: ExitPoint, value: Node | undefined, environment: Environment): Exit {
  const exit: Exit = { kind: "exit", target, value };
  boundary.exits.push({ exit, from: environment.boundary });
  return exit;
}

/** Call once the construct's body is analyzed: only then is it known which boundaries inside became functions. */
function exitsThatMustThrow(boundary: Boundary): Exit[] {
  const crossesFunction = (from: Boundary | undefined): boolean =>
    from !== undefined && from !== boundary && (from.isFunction || crossesFunction(from.outer));
  const exits = boundary.exits.filter(({ from }) => crossesFunction(from)).map(({ exit }) => exit);
  boundary.isFunction = exits.length > 0;
  return exits;
}

specialForm(
  "block",
  "name &body body",
  "Runs BODY, which RETURN-FROM with the same NAME can leave.",
  function* ([name, ...forms], outer, analyzer) {
    const inner = outer.withBoundary(false);
    const point = { target: new Target(), boundary: inner.boundary };
    const body = yield* analyzer.body(forms, inner.with({ blocks: outer.blocks.with(name, point) }));
    if (inner.boundary.exits.length === 0) return body;
    const block: Node = { kind: "block", target: point.target, body };
    const throwing = exitsThatMustThrow(inner.boundary);
    if (throwing.length === 0) return block;
    const tag = new Variable(null);
    for (const exit of throwing) exit.replacement = operation(THROW, localNode(tag), resultNode(exit.value as Node));
    return letNode(
      [{ target: tag, value: freshTag() }],
      operation(CATCH, localNode(tag), bodyLambda(outer, [], block)),
    );
  },
);

specialForm(
  "return-from",
  "name &rest values",
  "Leaves the block called NAME with all the values of one form, or with one value from each of several.",
  function* ([name, ...forms], environment, analyzer) {
    const point = environment.blocks.find(name);
    if (!point) throw new LispError("There is no block named ~S to return from.", [name]);
    const form = forms.length === 1 ? forms[0] : listOf([sym("values"), ...forms]);
    return exitTo(point, yield* analyzer.form(form, environment), environment);
  },
);

const isTag = (item: Value): boolean => !(item instanceof Cons) && item !== null;

specialForm(
  "tagbody",
  "&body tags-and-statements",
  "Runs the statements, among which GO can jump to a tag, and returns NIL.",
  function* (forms, outer, analyzer) {
    const inner = outer.withBoundary(false);
    const targets = new Map(forms.filter(isTag).map((tag) => [tag, new Target()]));
    let { tags } = outer;
    for (const [tag, target] of targets) tags = tags.with(tag, { target, boundary: inner.boundary });
    const environment = inner.with({ tags });
    const items: (Node | Target)[] = [];
    for (const form of forms) items.push(targets.get(form) ?? (yield* analyzer.form(form, environment)));
    const throwing = exitsThatMustThrow(inner.boundary);
    if (throwing.length === 0) return { kind: "tagbody", items };

    const [tag, entry] = [new Variable(null), new Variable(null)];
    const jumps = throwing.map((exit, index) => {
      exit.replacement = operation(THROW, localNode(tag), constantNode(index));
      const jump: Exit = { kind: "exit", target: exit.target, value: undefined };
      return ifNode(operation(EQ, localNode(entry), constantNode(index)), jump, NIL_NODE);
    });
    const body = bodyLambda(outer, [entry], { kind: "tagbody", items: [...jumps, ...items] });
    return letNode(
      [{ target: tag, value: freshTag() }],
      operation(globalCall(sym("si:catch-gos")), localNode(tag), body),
    );
  },
);

specialForm("go", "tag", "Jumps to TAG in an enclosing TAGBODY, PROG or DO.", ([tag], environment) => {
  const point = environment.tags.find(tag);
  if (!point) throw new LispError("There is no tag named ~S to go to.", [tag]);
  return exitTo(point, undefined, environment);
});
