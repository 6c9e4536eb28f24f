import { Cons, elements, list, listOf } from "../../data/cons.ts";
import { bool, sym } from "../../data/standard-packages.ts";
import type { Value } from "../../data/value.ts";
import { LispError } from "../../runtime/errors.ts";
import { variable } from "../../runtime/primitive.ts";
import { call, type Task, withBindings } from "../../runtime/task.ts";
import type { Assignment } from "./patterns.ts";
import type { Driver, LoopPlan, Stepping } from "./plan.ts";
import { keywordName, type Tokens } from "./tokens.ts";

const paths = variable("si:*loop-paths*", null, "LOOP's iteration paths, each as (name function prepositions . data).");
const namedVariables = variable(
  "si:*loop-named-variables*",
  null,
  "The (keyword variable) pairs of a USING phrase that the path being expanded has not yet asked for.",
);

const findPath = (name: string): Value[] | undefined =>
  elements(paths.value ?? null)
    .map(elements)
    .find(([each]) => keywordName(each) === name);

/** Reads what follows BEING, up to the prepositions: the path, and the phrases that the wording implies. */
function readPath(tokens: Tokens): { path: Value[]; phrases: Value[]; inclusive: boolean } {
  const phrases: Value[] = [];
  const announced = tokens.accept("each", "the");
  let name = tokens.expression();
  const inclusive = !announced && !findPath(keywordName(name)) && tokens.accept("and") !== undefined;
  if (inclusive) {
    if (!tokens.accept("its", "his", "her", "their", "each")) tokens.unexpected("ITS");
    phrases.push(list(sym("si:of"), name));
    name = tokens.expression();
  }
  const path = findPath(keywordName(name));
  if (path) return { path, phrases, inclusive };
  const fallback = findPath("default-loop-path");
  if (!fallback) throw new LispError("LOOP has no iteration path named ~S.", [name]);
  return { path: fallback, phrases: [...phrases, list(sym("si:in"), name)], inclusive };
}

function assignments(pairs: Value): Assignment[] {
  const items = elements(pairs);
  return items.flatMap((item, i): Assignment[] => (i % 2 === 0 ? [[item, items[i + 1] ?? null]] : []));
}

const stepping = ([preTest, steps, postTest, pseudoSteps]: Value[]): Stepping => ({
  preTest,
  steps: assignments(steps),
  postTest,
  pseudoSteps: assignments(pseudoSteps),
});

/** Reads a FOR ... BEING clause and asks the path's function for its code. */
export function* pathDriver(pattern: Value, dataType: Value, tokens: Tokens, plan: LoopPlan): Task<Driver> {
  const { path, phrases, inclusive } = readPath(tokens);
  const [name, handler, prepositions, ...data] = path;
  const using: Value[] = [];
  for (;;) {
    if (elements(prepositions).some((each) => keywordName(each) === tokens.keyword)) {
      phrases.push(list(tokens.next(), tokens.expression()));
    } else if (tokens.accept("using")) {
      while (tokens.atList) using.push(tokens.next());
    } else break;
  }

  function* callHandler(): Task<Value[]> {
    const args = [name, pattern, dataType, listOf(phrases), bool(inclusive), prepositions, listOf(data)];
    const answer = elements(yield call(handler, ...args));
    const [unused] = elements(namedVariables.value ?? null);
    if (unused) throw new LispError("The LOOP path ~S has no use for USING ~S.", [name, unused]);
    return answer;
  }
  const [bindings, prologue, ...parts] = yield* withBindings([[namedVariables, listOf(using)]], callHandler());
  if (parts.length !== 4 && parts.length !== 8) {
    throw new LispError("The function of the LOOP path ~S must return a list of six or ten elements.", [name]);
  }

  for (const binding of elements(bindings)) {
    const [bound, value] = binding instanceof Cons ? elements(binding) : [binding];
    plan.bind(bound, value);
  }
  plan.prologue.push(...elements(prologue));
  const later = stepping(parts);
  return { first: parts.length === 8 ? stepping(parts.slice(4)) : later, later };
}
