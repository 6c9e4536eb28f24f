import { Cons, elements } from "../../lisp/data/cons.ts";
import { sym, T } from "../../lisp/data/standard-packages.ts";
import { Sym } from "../../lisp/data/symbol.ts";
import { values, type Value } from "../../lisp/data/value.ts";
import { currentPackage, findPackage } from "../../lisp/packages/registry.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { functionInfo } from "../../lisp/runtime/functions.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { metricsOf } from "../layout/typography.ts";
import { listTable } from "../motion/primitives.ts";
import { bpArg, bpIn, numberSetting, setting } from "../text/arguments.ts";
import { lispIndentation, type IndentationRules, type Offsets } from "./indentation.ts";

/** The entry about an operator in one of the indentation variables. Its package does not matter. */
function entryFor(variable: string, operator: string): Value | undefined {
  const name = operator.slice(operator.lastIndexOf(":") + 1);
  for (let rest = setting(variable); rest instanceof Cons; rest = rest.cdr) {
    const key = rest.car instanceof Cons ? rest.car.car : rest.car;
    const isNamed = key instanceof Sym && key.name === name;
    if (isNamed && (key.home?.name === "KEYWORD") === operator.startsWith(":")) return rest.car;
  }
  return undefined;
}

function pairsOf(items: readonly Value[]): [Value, Value][] {
  return items.flatMap((item, i) => (i % 2 === 0 ? [[item, items[i + 1] ?? null] as [Value, Value]] : []));
}

/** The number of a macro's first &body argument. Looking never interns a symbol. */
function bodyArgument(operator: string): number | undefined {
  const [, prefix, name] = /^(?:([^:]*):+)?(.*)$/s.exec(operator) as RegExpExecArray;
  const definition = (prefix === undefined ? currentPackage() : findPackage(prefix))?.find(name)?.definition;
  // A macro that is being written, and is not defined yet, most likely follows the custom.
  if (definition === undefined && /^(WITH|DO)-/.test(name)) return 1;
  if (!(definition instanceof Cons) || typeof definition.cdr !== "function") return undefined;
  const info = functionInfo(definition.cdr);
  const declared = elements(info.declarations ?? null).find(
    (each) => each instanceof Cons && each.car === sym("arglist"),
  );
  const parameters = elements(declared instanceof Cons ? declared.cdr : info.lambdaList);
  const body = parameters.indexOf(sym("&body"));
  const isKeyword = (parameter: Value): boolean => parameter instanceof Sym && parameter.name.startsWith("&");
  return body < 0 ? undefined : parameters.slice(0, body).filter((parameter) => !isKeyword(parameter)).length;
}

function offsetsOf(operator: string): Offsets | "custom" | undefined {
  const entry = entryFor("*lisp-indent-offset-alist*", operator);
  if (entry instanceof Cons) {
    if (entry.cdr instanceof Sym) return "custom";
    return pairsOf(elements(entry.cdr)).filter((pair): pair is [number, number] => pair.every(Number.isInteger));
  }
  const body = /(^|:)DEF/.test(operator) ? undefined : bodyArgument(operator);
  return body === undefined ? undefined : [[body, 1]];
}

function dataOffset(operator: string, argument: number): number | undefined {
  if (entryFor("*cond-clause-superiors*", operator)) {
    const offsets = offsetsOf(operator);
    return typeof offsets === "object" && argument < (offsets[0]?.[0] ?? 0) ? undefined : 0;
  }
  const entry = entryFor("*indent-not-function-superiors*", operator);
  if (entry === undefined) return undefined;
  const pairs = entry instanceof Cons ? pairsOf(elements(entry.cdr)) : [[0, T]];
  const offset = pairs.find(([number]) => number === argument || number === T)?.[1];
  return offset === undefined || typeof offset === "number" ? offset : 0;
}

const rulesInForce = (): IndentationRules => ({
  table: listTable(),
  loneFunctionOffset: numberSetting("*lisp-indent-lone-function-offset*"),
  defunOffset: numberSetting("*lisp-defun-indentation*"),
  fixedOffset: setting("*lisp-indent-offset*") === null ? undefined : numberSetting("*lisp-indent-offset*"),
  offsetsOf,
  dataOffset,
});

primitive(
  "zwei:%lisp-indentation",
  "bp allow-custom",
  [bpArg, arg.boolean],
  `The column in pixels for BP's line, or NIL to leave it alone. If a function decides, the values are instead
its entry in *LISP-INDENT-OFFSET-ALIST* and the starts of the defun, the list and the list's last element.`,
  (bp, allowCustom) => {
    const { text } = bp;
    const answer = lispIndentation(text, text.lineStart(bp.index), rulesInForce(), allowCustom);
    if (answer.kind === "keep") return null;
    if (answer.kind === "custom") {
      const places = [answer.defun, answer.level.open, answer.level.elements.at(-1)].map((index) => bpIn(bp, index));
      return values(entryFor("*lisp-indent-offset-alist*", answer.operator) ?? null, ...places);
    }
    const metrics = metricsOf(text);
    return (answer.index === undefined ? 0 : metrics.columnOf(text, answer.index)) + answer.offset * metrics.spaceWidth;
  },
);
