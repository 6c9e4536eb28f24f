import { Body } from "../compiler/analysis/declarations.ts";
import { parseLambdaList } from "../compiler/analysis/lambda-list.ts";
import { Cons, elements, listOf } from "../data/cons.ts";
import { isMacroDefinition } from "../data/forms.ts";
import { Instance } from "../data/instance.ts";
import { makeConstant } from "../data/package.ts";
import { KEYWORD, sym, T } from "../data/standard-packages.ts";
import { NIL_RECORD, Sym, symbolValueOf } from "../data/symbol.ts";
import { type FunctionInfo, type Value, values } from "../data/value.ts";
import { BandCodeInfo } from "../band/load-band.ts";
import { finalDefinition } from "../compiler/macroexpand.ts";
import { arg, argumentType } from "../runtime/argument-types.ts";
import { isRecording, noteVariable } from "../runtime/changes.ts";
import { CodeInfo, openClosure } from "../runtime/code.ts";
import { LispError } from "../runtime/errors.ts";
import { functionInfo, isLambdaExpression, openInfo } from "../runtime/functions.ts";
import { primitive } from "../runtime/primitive.ts";
import { DynamicClosure } from "./dynamic-closures.ts";

/** Looks through names, macros and dynamic closures to the function that does the work. */
function describe(value: Value): FunctionInfo | undefined {
  if (typeof value === "function") return functionInfo(value);
  if (value instanceof DynamicClosure) return describe(value.callee);
  if (value instanceof Sym) {
    const definition = finalDefinition(value);
    return definition === undefined || definition instanceof Sym ? undefined : describe(definition);
  }
  if (isMacroDefinition(value)) return describe(value.cdr);
  if (!isLambdaExpression(value)) return typeof value === "object" && value?.asFunction ? openInfo(value) : undefined;
  const [head, ...parts] = elements(value);
  const name = (head as Sym).name.startsWith("NAMED-") ? (parts.shift() ?? null) : value;
  const [lambdaList = null, ...forms] = parts;
  const { required, optional, rest, keys } = parseLambdaList(lambdaList);
  const { documentation, declarations } = new Body(forms, true);
  return {
    name,
    lambdaList,
    documentation: documentation === null ? undefined : arg.text.convert(documentation),
    declarations: listOf(declarations),
    minArgs: required.length,
    maxArgs: rest !== undefined || keys ? Infinity : required.length + optional.length,
  };
}

const described = argumentType("a function", describe);

primitive(
  "function-name",
  "function &optional try-flavor-name",
  [arg.any, arg.optional(arg.boolean)],
  "The name that FUNCTION remembers, or else FUNCTION. With TRY-FLAVOR-NAME, an instance is named by its flavor.",
  (fn, namesFlavors) => {
    if (fn instanceof Instance) return namesFlavors ? sym(fn.typeName) : fn;
    return fn instanceof Sym ? fn : (describe(fn)?.name ?? fn);
  },
);

primitive(
  "si:function-lambda-list",
  "function",
  [described],
  "FUNCTION's lambda list as it was written.",
  ({ lambdaList }) => lambdaList,
);

primitive(
  "function-documentation",
  "function",
  [arg.any],
  "The documentation string in FUNCTION's definition.",
  (fn) => describe(fn)?.documentation,
);

primitive(
  "si:function-declarations",
  "function",
  [described],
  "The declarations that describe FUNCTION, such as (ARGLIST FROM TO).",
  ({ declarations }) => declarations,
);

primitive(
  "si:function-argument-counts",
  "function",
  [described],
  "The least and the most arguments that FUNCTION takes, as two values. NIL means any number.",
  ({ minArgs, maxArgs }) => values(minArgs, maxArgs === Infinity ? null : maxArgs),
);

primitive(
  "si:function-source",
  "function",
  [described],
  "The lambda expression that FUNCTION was compiled from; NIL for a primitive or one that came with the band.",
  (info) => (info instanceof CodeInfo ? info.source : null),
);

primitive(
  "si:function-javascript",
  "function",
  [argumentType("a compiled function", (value) => (typeof value === "function" ? value : undefined))],
  "The JavaScript that FUNCTION runs.",
  (fn) => (fn.info instanceof BandCodeInfo ? fn.info.read().body : fn.toString()),
);

primitive(
  "si:captured-variables",
  "function",
  [arg.any],
  "An alist of the lexical variables that FUNCTION has closed over, and their values.",
  (fn) => {
    const variables = typeof fn === "function" && !fn.info ? openClosure(fn).variables() : [];
    return listOf(variables.map(({ variable, value }) => new Cons(variable.name, value ?? null)));
  },
);

primitive("si:special-variable-p", "symbol", [arg.symbol], "True if SYMBOL is special everywhere.", (s) => s.special);

primitive(
  "si:set-special",
  "symbol special-p",
  [arg.symbol, arg.boolean],
  "Says whether every binding of SYMBOL is special.",
  (symbol, isSpecial) => {
    if (isRecording()) noteVariable(symbol);
    symbol.special = isSpecial || symbol.constant;
  },
);

primitive(
  "si:make-constant",
  "symbol value",
  [arg.symbol, arg.any],
  "Gives SYMBOL a VALUE that programs can neither set nor bind.",
  (symbol, value) => {
    const isReserved = symbol === NIL_RECORD || symbol === T || symbol.home === KEYWORD;
    if (isReserved) throw new LispError("~S stands for itself, and cannot be defined.", [symbolValueOf(symbol)]);
    if (isRecording()) noteVariable(symbol);
    makeConstant(symbol, value);
  },
);

primitive("constantp", "form", [arg.any], "True if FORM always evaluates to the same thing.", (form) =>
  form instanceof Sym ? form.constant : !(form instanceof Cons) || form.car === sym("quote"),
);

primitive(
  "si:primitive-p",
  "object",
  [arg.any],
  "True if OBJECT is a function written in TypeScript.",
  (object) => typeof object === "function" && !(functionInfo(object) instanceof CodeInfo),
);
