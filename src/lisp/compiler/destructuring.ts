import { Cons, elements, list, listOf } from "../data/cons.ts";
import { form, quoted } from "../data/forms.ts";
import { sym, T } from "../data/standard-packages.ts";
import { freshSymbol } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { checkKeywords, keywordValue } from "../runtime/keywords.ts";
import { primitive } from "../runtime/primitive.ts";
import { Body } from "./analysis/declarations.ts";
import { type LambdaList, type Parameter, parseLambdaList } from "./analysis/lambda-list.ts";

/** Collects the `let*` bindings that take a list apart by a macro's lambda list. */
class Destructurer {
  readonly bindings: Value[] = [];

  /** @param whole A form for what to show when the list does not fit. */
  constructor(private readonly whole: Value) {}

  bind(pattern: Value, value: Value): void {
    if (!(pattern instanceof Cons)) this.bindings.push(list(pattern, value));
    else if (pattern.car === sym("&list-of")) this.bindEach(elements(pattern)[1], value);
    else this.bindList(pattern, parseLambdaList(pattern), value);
  }

  bindList(pattern: Value, parsed: LambdaList, value: Value): void {
    const { required, optional, rest, keys, aux } = parsed;
    const most = rest === undefined && !keys ? required.length + optional.length : null;
    let remaining = this.temporary(form("si:check-pattern", value, required.length, most, quoted(pattern), this.whole));
    for (const name of required) {
      this.bind(name, form("car", remaining));
      remaining = this.temporary(form("cdr", remaining));
    }
    for (const parameter of optional) {
      this.bindDefaulted(parameter, remaining);
      remaining = this.temporary(form("cdr", remaining));
    }
    if (rest !== undefined) this.bind(rest, remaining);
    if (keys) {
      const allowed = parsed.allowsOtherKeys ? T : quoted(listOf(keys.map(({ keyword }) => keyword)));
      this.temporary(form("si:check-keyword-list", remaining, allowed));
      for (const key of keys)
        this.bindDefaulted(key, this.temporary(form("si:keyword-cell", remaining, quoted(key.keyword))));
    }
    for (const { name, initial } of aux) this.bind(name, initial);
  }

  private bindDefaulted({ name, initial, suppliedFlag }: Parameter, cell: Value): void {
    this.bind(name, form("if", cell, form("car", cell), initial));
    if (suppliedFlag !== null) this.bind(suppliedFlag, form("if", cell, T));
  }

  /** `&list-of`: each variable of the pattern gets the list of its matches. */
  private bindEach(pattern: Value, value: Value): void {
    const element = freshSymbol();
    const inner = new Destructurer(this.whole);
    inner.bind(pattern, element);
    const names = inner.bindings.map((binding) => (binding as Cons).car);
    const match = form("lambda", list(element), form("let*", listOf(inner.bindings), form("list", ...names)));
    const rows = this.temporary(form("mapcar", form("function", match), value));
    names.forEach((name, index) => {
      const column = form("lambda", list(element), form("nth", index, element));
      this.bind(name, form("mapcar", form("function", column), rows));
    });
  }

  private temporary(value: Value): Value {
    const name = freshSymbol();
    this.bindings.push(list(name, value));
    return name;
  }
}

/** The lambda expression of the expander for `(name lambda-list . body)`. */
export function expanderExpression(definition: Cons): Cons {
  const [name, lambdaList = null, ...forms] = elements(definition);
  const [whole, environment] = [freshSymbol("FORM"), freshSymbol("ENVIRONMENT")];
  const parsed = parseLambdaList(lambdaList);
  const destructurer = new Destructurer(whole);
  if (parsed.whole !== undefined) destructurer.bind(parsed.whole, whole);
  if (parsed.environment !== undefined) destructurer.bind(parsed.environment, environment);
  destructurer.bindList(lambdaList, parsed, form("cdr", whole));
  const body = new Body(forms, true);
  const shown = body.declarations.find(({ car }) => car === sym("arglist")) ?? new Cons(sym("arglist"), lambdaList);
  return form(
    "named-lambda",
    name,
    list(whole, sym("&optional"), environment),
    ...(body.documentation ? [body.documentation] : []),
    form("declare", shown),
    form("let*", listOf(destructurer.bindings), form("declare", ...body.declarations), ...body.forms),
  ) as Cons;
}

primitive(
  "si:macro-expander-expression",
  "definition",
  [arg.cons],
  "The lambda expression of the expander for DEFINITION, a name, a macro's lambda list and a body.",
  expanderExpression,
);

primitive(
  "si:destructuring-bindings",
  "pattern variable",
  [arg.any, arg.any],
  "The bindings with which LET* takes the value of VARIABLE apart by PATTERN.",
  (pattern, variable) => {
    const destructurer = new Destructurer(variable);
    destructurer.bind(pattern, variable);
    return listOf(destructurer.bindings);
  },
);

primitive(
  "si:check-pattern",
  "list least most pattern whole",
  [arg.any, arg.index, arg.optional(arg.index), arg.any, arg.any],
  "Returns LIST, after checking that it has at least LEAST elements and, unless MOST is NIL, at most MOST.",
  (value, least, most, pattern, whole) => {
    const { length } = elements(value);
    if (length >= least && length <= (most ?? length) && (value === null || value instanceof Cons)) return value;
    const condition = length > least ? "sys:too-many-arguments" : "sys:too-few-arguments";
    throw new LispError("~S does not fit the pattern ~S, in ~S.", [value, pattern, whole], condition);
  },
);

primitive(
  "si:check-keyword-list",
  "pairs allowed",
  [arg.elements, arg.any],
  "Signals unless PAIRS alternates values with keywords from the list ALLOWED; T allows any.",
  (pairs, allowed) => checkKeywords(pairs, allowed === T ? undefined : elements(allowed)),
);

primitive(
  "si:keyword-cell",
  "pairs keyword",
  [arg.elements, arg.any],
  "A list of the value that follows KEYWORD in PAIRS, or NIL if there is none.",
  (pairs, keyword) => {
    const value = keywordValue(pairs, keyword);
    return value === undefined ? null : list(value);
  },
);
