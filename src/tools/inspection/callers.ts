import { BandCodeInfo } from "../../lisp/band/load-band.ts";
import { Decoder } from "../../lisp/band/constants.ts";
import { Cons, listOf } from "../../lisp/data/cons.ts";
import { isMacroDefinition } from "../../lisp/data/forms.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import type { LispFunction, Value } from "../../lisp/data/value.ts";
import { arg, argumentType } from "../../lisp/runtime/argument-types.ts";
import { CodeInfo, functionInfo } from "../../lisp/runtime/code.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";

const compiled = argumentType("a compiled function", (value) => (typeof value === "function" ? value : undefined));

/** The JavaScript of a function and those inside it, which names its constants `k0`, `k1`... */
interface Listing {
  readonly body: string;
  readonly constants: readonly Value[];
}

function listingOf(fn: LispFunction, symbolsOnly: boolean): Listing | undefined {
  const info = functionInfo(fn);
  if (!(info instanceof BandCodeInfo)) return info instanceof CodeInfo ? info.unit : undefined;
  const { body, constants } = info.read();
  const decoder = new Decoder();
  return {
    body,
    constants: constants.map((each) => (symbolsOnly && typeof each !== "string" ? null : decoder.decode(each))),
  };
}

/** The symbols at the heads of the forms in `source`. They show the macros, substs and open-coded functions. */
function operatorsIn(source: Value): Set<Sym> {
  const operators = new Set<Sym>();
  const seen = new Set<Value>();
  // The name and the lambda list are no forms.
  const isNamed = source instanceof Cons && source.car instanceof Sym && source.car.name.startsWith("NAMED-");
  let body = source;
  for (let i = isNamed ? 3 : 2; i > 0 && body instanceof Cons; i--) body = body.cdr;
  for (const lists = [body]; lists.length > 0;) {
    for (let rest = lists.pop(); rest instanceof Cons && !seen.has(rest); rest = rest.cdr) {
      seen.add(rest);
      const form = rest.car;
      if (!(form instanceof Cons) || form.car === sym("quote") || form.car === sym("declare")) continue;
      if (form.car instanceof Sym && form.car.definition !== undefined) operators.add(form.car);
      lists.push(form);
    }
  }
  return operators;
}

function usesOf(fn: LispFunction, isWanted: (symbol: Sym) => boolean): Map<Sym, string> {
  const uses = new Map<Sym, string>();
  const { body = "", constants = [] } = listingOf(fn, true) ?? {};
  for (const [index, symbol] of constants.entries()) {
    if (!(symbol instanceof Sym) || !isWanted(symbol)) continue;
    const isCalled = new RegExp(`\\bk${index}\\.fn\\b|fsymeval\\([^()]*\\bk${index}\\)`).test(body);
    uses.set(symbol, isCalled ? ":function" : symbol.special && symbol.value !== symbol ? ":variable" : ":constant");
  }
  const info = functionInfo(fn);
  for (const operator of operatorsIn(info instanceof CodeInfo ? info.source : null)) {
    if (isWanted(operator)) uses.set(operator, isMacroDefinition(operator.definition) ? ":macro" : ":function");
  }
  return uses;
}

primitive(
  "si:%function-uses",
  "function symbols",
  [compiled, arg.elements],
  `An alist of those SYMBOLS that FUNCTION uses, and how: :FUNCTION, :MACRO, :VARIABLE or :CONSTANT.
:UNBOUND-FUNCTION among them stands for every undefined function.`,
  (fn, symbols) => {
    const wantsUndefined = symbols.includes(sym(":unbound-function"));
    const uses = usesOf(fn, (each) => symbols.includes(each) || (wantsUndefined && each.definition === undefined));
    const kept = [...uses].filter(([symbol, how]) => symbols.includes(symbol) || how === ":function");
    return listOf(kept.map(([symbol, how]) => new Cons(symbol, sym(how))));
  },
);

/** Generated JavaScript with a statement on each line. */
function indented(body: string): string {
  let depth = 0;
  const lines = body.match(/(?:"(?:[^"\\]|\\.)*"|\((?:[^(){}"]|\([^(){}"]*\))*\)|[^;{}\n])*(?:[;{]|\};?|\n|$)/g) ?? [];
  return lines
    .flatMap((piece) => {
      const [, statement, closer] = /^([^]*?)(\};?)?$/.exec(piece.trim()) as string[];
      const own = statement ? [`${"  ".repeat(depth)}${statement}`] : [];
      if (closer) own.push(`${"  ".repeat((depth = Math.max(0, depth - 1)))}${closer}`);
      else if (statement.endsWith("{")) depth++;
      return own;
    })
    .join("\n");
}

primitive(
  "si:%function-listing",
  "function",
  [compiled],
  "The JavaScript of FUNCTION, laid out for reading, followed by the constants that it calls k0, k1 and so on.",
  (fn) => {
    const listing = listingOf(fn, false);
    return listOf([lispString(listing ? indented(listing.body) : fn.toString()), ...(listing?.constants ?? [])]);
  },
);
