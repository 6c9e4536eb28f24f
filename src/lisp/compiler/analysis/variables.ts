import { list } from "../../data/cons.ts";
import { sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { noteVariable } from "../../runtime/changes.ts";
import { LispError } from "../../runtime/errors.ts";
import { constantNode, localNode, type Node, operation, prognNode, type Variable } from "../ast.ts";
import type { Environment } from "../environment.ts";
import * as operations from "../operations.ts";
import type { Analyzer } from "./analyzer.ts";
import { specialForm } from "./special-form.ts";

type Place =
  | { readonly kind: "lexical"; readonly variable: Variable }
  | { readonly kind: "special" }
  /** An uncertain slot is a free variable in a method: its flavor may gain the variable later. */
  | { readonly kind: "slot"; readonly instance: Node; readonly isCertain: boolean };

function placeOf(analyzer: Analyzer, name: Sym, { variables, method, functionName }: Environment): Place {
  const meaning = variables.find(name);
  if (meaning?.kind === "lexical") meaning.variable.isUsed = true;
  if (meaning && meaning.kind !== "macro") return meaning;
  if (method?.names.has(name)) return { kind: "slot", instance: localNode(method.instance), isCertain: true };
  if (name.special) return { kind: "special" };
  analyzer.observer?.warn(functionName, `${name.name} is a free variable.`);
  return method ? { kind: "slot", instance: localNode(method.instance), isCertain: false } : { kind: "special" };
}

export function checkVariableName(name: Value, verb: string): Sym {
  if (name instanceof Sym && !name.constant) return name;
  const problem = name === null || name instanceof Sym ? "a constant" : "not a symbol";
  throw new LispError(`~S cannot be ${verb}: it is ${problem}.`, [name]);
}

export function readVariable(analyzer: Analyzer, name: Sym, environment: Environment): Node {
  const { value } = name;
  if (name.constant && (value === name || typeof value === "number")) return constantNode(value);
  const place = placeOf(analyzer, name, environment);
  if (place.kind === "lexical") return localNode(place.variable);
  return place.kind === "slot" ? operations.readSlot(name, place.instance) : operations.readSpecial(name);
}

function writeVariable(analyzer: Analyzer, name: Sym, value: Node, environment: Environment): Node {
  const place = placeOf(analyzer, name, environment);
  if (place.kind === "special") noteVariable(name);
  if (place.kind === "special") return operations.writeSpecial(name, value);
  if (place.kind === "lexical") {
    place.variable.isAssigned = true;
    return { kind: "assign", variable: place.variable, value };
  }
  return place.isCertain
    ? operations.writeSlot(name, place.instance, value)
    : operation(operations.writeLocation, value, operations.locateSlot(name, place.instance));
}

specialForm(
  "setq",
  "&rest variables-and-values",
  "Sets each variable in turn to the value of the form after it.",
  function* (args, environment, analyzer) {
    if (args.length % 2 === 1) throw new LispError("SETQ has no value for ~S.", [args[args.length - 1]]);
    const nodes: Node[] = [];
    for (let i = 0; i < args.length; i += 2) {
      const name = checkVariableName(args[i], "set");
      const meaning = environment.variables.find(name);
      nodes.push(
        meaning?.kind === "macro"
          ? yield* analyzer.form(list(sym("setf"), meaning.expansion, args[i + 1]), environment)
          : writeVariable(analyzer, name, yield* analyzer.form(args[i + 1], environment), environment),
      );
    }
    return prognNode(nodes);
  },
);

specialForm(
  "variable-location",
  "variable",
  "A locative to the place where VARIABLE's value is kept, whether it is local, special or an instance's.",
  ([form], environment, analyzer) => {
    const name = checkVariableName(form, "located");
    const meaning = environment.variables.find(name);
    if (meaning?.kind === "macro") return analyzer.form(list(sym("locf"), meaning.expansion), environment);
    const place = placeOf(analyzer, name, environment);
    if (place.kind === "special") noteVariable(name);
    if (place.kind === "special") return operations.locateSpecial(name);
    if (place.kind === "slot") return operations.locateSlot(name, place.instance);
    place.variable.isLocated = true;
    return { kind: "location", variable: place.variable };
  },
);
