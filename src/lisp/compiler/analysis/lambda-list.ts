import { Cons, elements, requireEnd } from "../../data/cons.ts";
import { KEYWORD, sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { LispError } from "../../runtime/errors.ts";

export interface Parameter {
  /** In a macro, this may be a pattern. */
  readonly name: Value;
  readonly initial: Value;
  readonly suppliedFlag: Value;
}

export interface LambdaList {
  readonly required: Value[];
  readonly optional: Parameter[];
  rest: Value | undefined;
  /** `undefined` without `&key`. */
  keys: (Parameter & { readonly keyword: Value })[] | undefined;
  allowsOtherKeys: boolean;
  readonly aux: Parameter[];
  /** The variables after `&special`. */
  readonly specials: Value[];
  whole: Value | undefined;
  environment: Value | undefined;
}

export const LAMBDA_LIST_KEYWORDS =
  "&optional &rest &body &key &allow-other-keys &aux &special &local &functional &quote &eval &whole &environment &list-of"
    .split(" ")
    .map(sym);

export function parameterOf(entry: Value): Parameter {
  const [name, initial = null, suppliedFlag = null] = entry instanceof Cons ? elements(entry) : [entry];
  return { name, initial, suppliedFlag };
}

function keyParameterOf(entry: Value): Parameter & { keyword: Value } {
  const parameter = parameterOf(entry);
  if (parameter.name instanceof Sym) return { ...parameter, keyword: KEYWORD.intern(parameter.name.name) };
  const [keyword = null, name = null] = elements(parameter.name);
  return { ...parameter, keyword, name };
}

/** Parses the lambda list of a function or a macro. `&list-of X` becomes the pattern `(&list-of X)`. */
export function parseLambdaList(lambdaList: Value): LambdaList {
  const invalid = (problem: string): LispError =>
    new LispError(`The lambda list ~S ${problem}.`, [lambdaList], "sys:invalid-lambda-list");
  const parsed: LambdaList = {
    required: [],
    optional: [],
    rest: undefined,
    keys: undefined,
    allowsOtherKeys: false,
    aux: [],
    specials: [],
    whole: undefined,
    environment: undefined,
  };
  requireEnd(lambdaList);
  let section = "";
  let isSpecial = false;
  let rest = lambdaList;
  const next = (): Value => {
    if (!(rest instanceof Cons)) throw invalid("ends too soon");
    const { car } = rest;
    rest = rest.cdr;
    return car;
  };
  while (rest instanceof Cons) {
    let entry = next();
    const keyword = entry instanceof Sym && LAMBDA_LIST_KEYWORDS.includes(entry) ? entry.name : undefined;
    if (keyword === "&WHOLE") parsed.whole = next();
    else if (keyword === "&ENVIRONMENT") parsed.environment = next();
    else if (keyword === "&ALLOW-OTHER-KEYS") parsed.allowsOtherKeys = true;
    else if (keyword === "&SPECIAL" || keyword === "&LOCAL") isSpecial = keyword === "&SPECIAL";
    else if (keyword === "&KEY") [section, parsed.keys] = [keyword, []];
    // Keyword parameters were once required unless &OPTIONAL came before them.
    else if (keyword === "&OPTIONAL") section = section === "&KEY" ? section : keyword;
    else if (keyword === "&AUX") section = keyword;
    else if (keyword === "&REST" || keyword === "&BODY") section = "&REST";
    else if (keyword === undefined || keyword === "&LIST-OF") {
      const pattern = keyword ? new Cons(entry, new Cons(next(), null)) : undefined;
      if (pattern) entry = section === "&OPTIONAL" ? new Cons(pattern, null) : pattern;
      if (isSpecial) parsed.specials.push(parameterOf(entry).name);
      if (section === "") parsed.required.push(entry);
      else if (section === "&OPTIONAL") parsed.optional.push(parameterOf(entry));
      else if (section === "&KEY") parsed.keys?.push(keyParameterOf(entry));
      else if (section === "&AUX") parsed.aux.push(parameterOf(entry));
      else if (parsed.rest === undefined) parsed.rest = entry;
      else throw invalid("has more than one rest variable");
    }
  }
  if (rest !== null) parsed.rest = rest;
  return parsed;
}
