import { Cons, elements, list } from "../../data/cons.ts";
import { form } from "../../data/forms.ts";
import { sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { LispError } from "../../runtime/errors.ts";
import type { Task } from "../../runtime/task.ts";
import { pathDriver } from "./paths.ts";
import { isVariable } from "./patterns.ts";
import { blankValue, type Driver, type LoopPlan, type Stepping } from "./plan.ts";
import { type Tokens } from "./tokens.ts";

export const DRIVER_KEYWORDS = ["for", "as", "repeat"];

const STARTS = ["from", "upfrom", "downfrom"];
const LIMIT_TESTS: Readonly<Record<string, string>> = { to: ">", upto: ">", below: ">=", downto: "<", above: "<=" };
const COUNTING_KEYWORDS = [...STARTS, ...Object.keys(LIMIT_TESTS), "by"];

const everyTime = (stepping: Stepping): Driver => ({ first: stepping, later: stepping });

/** Reads the clause that `keyword` began, and those joined to it by AND. */
export function* readDrivers(keyword: string, tokens: Tokens, plan: LoopPlan): Task<void> {
  const drivers: Driver[] = [];
  for (let kind = keyword; ; kind = tokens.accept(...DRIVER_KEYWORDS) ?? kind) {
    drivers.push(kind === "repeat" ? repeatDriver(tokens, plan) : yield* forDriver(tokens, plan));
    if (!tokens.accept("and")) break;
  }
  plan.drive(drivers);
}

function repeatDriver(tokens: Tokens, plan: LoopPlan): Driver {
  const count = plan.temporary(tokens.expression());
  return everyTime({ preTest: form("<=", count, 0), pseudoSteps: [[count, form("1-", count)]] });
}

function* forDriver(tokens: Tokens, plan: LoopPlan): Task<Driver> {
  const pattern = tokens.next();
  const dataType = tokens.dataType();
  if (COUNTING_KEYWORDS.includes(tokens.keyword)) return countingDriver(pattern, tokens, plan);
  const keyword = tokens.accept("in", "on", "=", "first", "being");
  if (!keyword) tokens.unexpected("IN, ON, =, FIRST, FROM or BEING");
  if (keyword === "being") return yield* pathDriver(pattern, dataType, tokens, plan);
  if (keyword === "in" || keyword === "on") return listDriver(pattern, keyword === "in", tokens, plan);

  const start = tokens.expression();
  const next = tokens.accept("then") ? tokens.expression() : undefined;
  if (keyword === "=" && next !== undefined) {
    plan.bind(pattern, start);
    return { first: {}, later: { steps: [[pattern, next]] } };
  }
  plan.bind(pattern, pattern instanceof Cons ? null : blankValue(dataType));
  if (keyword === "=") return everyTime({ steps: [[pattern, start]] });
  if (next === undefined) tokens.unexpected("THEN");
  return { first: { steps: [[pattern, start]] }, later: { steps: [[pattern, next]] } };
}

function listDriver(pattern: Value, overElements: boolean, tokens: Tokens, plan: LoopPlan): Driver {
  const start = tokens.expression();
  const direct = !overElements && isVariable(pattern);
  plan.bind(pattern, direct ? start : null);
  const tail = direct ? pattern : plan.temporary(start);
  const next = tokens.accept("by") ? callForm(tokens.expression(), tail, plan) : form("cdr", tail);
  const first: Stepping = {
    postTest: form("null", tail),
    pseudoSteps: direct ? [] : [[pattern, overElements ? form("car", tail) : tail]],
  };
  return { first, later: { ...first, steps: [[tail, next]] } };
}

function callForm(functionForm: Value, argument: Value, plan: LoopPlan): Value {
  const [operator, name] = elements(functionForm);
  const isNamed = (operator === sym("function") || operator === sym("quote")) && name instanceof Sym;
  return isNamed ? list(name, argument) : form("funcall", plan.once(functionForm), argument);
}

function countingDriver(pattern: Value, tokens: Tokens, plan: LoopPlan): Driver {
  if (pattern instanceof Cons) throw new LispError("LOOP cannot count with the pattern ~S.", [pattern]);
  const phrases = new Map<"start" | "limit" | "step", { keyword: string; value: Value }>();
  let counter = pattern;
  const bindCounter = (start: Value): Value => {
    if (isVariable(pattern)) plan.bind(pattern, start);
    else counter = plan.temporary(start);
    return start;
  };
  for (let keyword; (keyword = tokens.accept(...COUNTING_KEYWORDS));) {
    const role = STARTS.includes(keyword) ? "start" : keyword === "by" ? "step" : "limit";
    if (phrases.has(role)) throw new LispError(`This LOOP gives ~S more than one ${role}.`, [pattern]);
    const expression = tokens.expression();
    phrases.set(role, { keyword, value: role === "start" ? bindCounter(expression) : plan.once(expression) });
  }

  const says = (...keywords: string[]): boolean => [...phrases.values()].some((p) => keywords.includes(p.keyword));
  const downward = says("downfrom", "downto", "above");
  if (downward && says("upfrom", "upto", "below"))
    throw new LispError("This LOOP counts ~S both up and down.", [pattern]);
  if (!phrases.has("start")) {
    if (downward) throw new LispError("This LOOP counts ~S down, but does not say from where.", [pattern]);
    bindCounter(0);
  }

  const limit = phrases.get("limit");
  const postTest =
    limit && form(downward && limit.keyword === "to" ? "<" : LIMIT_TESTS[limit.keyword], counter, limit.value);
  const next = form(downward ? "-" : "+", counter, phrases.get("step")?.value ?? 1);
  return { first: { postTest }, later: { steps: [[counter, next]], postTest } };
}
