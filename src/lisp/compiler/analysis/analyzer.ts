import { Cons, elements, list, listOf } from "../../data/cons.ts";
import { KEYWORD, sym } from "../../data/standard-packages.ts";
import { Sym } from "../../data/symbol.ts";
import type { Value } from "../../data/value.ts";
import { SCOPE_MARK } from "../../runtime/bindings.ts";
import { LispError } from "../../runtime/errors.ts";
import { isLambdaExpression, writtenLambdaList } from "../../runtime/functions.ts";
import type { Task } from "../../runtime/task.ts";
import { constantNode, letNode, localNode, NIL_NODE, type Node, operation, prognNode } from "../ast.ts";
import type { Environment } from "../environment.ts";
import { expandMacro, finalDefinition, macroExpander, substitutionFor } from "../macroexpand.ts";
import type { AwaitedNames } from "../late-definitions.ts";
import { openers } from "../open-coding.ts";
import { apply, funcall, globalCall, send } from "../operations.ts";
import { reachingLocals, sharingLocals } from "./named-locals.ts";
import { expandingLater, failureNode, tryExpanding } from "./deferred-errors.ts";
import { InnerDefinitions } from "./inner-definitions.ts";
import { specialForms } from "./special-form.ts";
import { readVariable } from "./variables.ts";

/** Hears what a checker needs to know. `where` is the name of the function being compiled. */
export interface Observer {
  warn(where: Value, message: string): void;
  /** `argumentCount` is left out for `#'name`. */
  call(where: Value, name: Sym, argumentCount?: number): void;
  send(where: Value, operation: Sym): void;
}

const SEND = sym("send");
const FUNCALL = sym("funcall");
/** Deeper than this, the JavaScript stack would overflow while a form is compiled. */
const MAX_NESTING = 400;

class NestingError extends LispError {
  constructor() {
    super(`This form, or a macro that it uses, nests more than ${MAX_NESTING} deep.`);
  }
}

/** The arguments of a form, which must be a proper list. */
export function argumentsOf(form: Cons): Value[] {
  const args = elements(form.cdr);
  const end = args.reduce((rest) => (rest as Cons).cdr, form.cdr);
  if (end !== null) throw new LispError("The form ~S ends in a dot.", [form]);
  return args;
}

/** The argument forms of a call, with those quoted that the function's `&quote` asks for. */
export function quotedArguments(name: Sym, args: Value[]): Value[] {
  const parameters = elements(writtenLambdaList(finalDefinition(name)));
  if (!parameters.includes(sym("&quote"))) return args;
  const quoted: boolean[] = [];
  let quoting = false;
  for (const parameter of parameters) {
    if (parameter === sym("&aux")) break;
    if (parameter === sym("&quote") || parameter === sym("&eval")) quoting = parameter === sym("&quote");
    else if (!(parameter instanceof Sym && parameter.name.startsWith("&"))) quoted.push(quoting);
  }
  return args.map((form, i) => (quoted[Math.min(i, quoted.length - 1)] ? list(sym("quote"), form) : form));
}

/** Turns forms into syntax trees, expanding macros. */
export class Analyzer {
  /** Counts calls of other functions, so that a method can tell whether it makes any. */
  callCount = 0;
  /** A `%bind` has been seen in the innermost binding construct. */
  bindsPlaces = false;
  readonly awaited: AwaitedNames = new Map();
  /** The forms that will signal an error when they are reached. */
  readonly badForms: Value[] = [];
  private readonly innerDefinitions = new InnerDefinitions();
  private nesting = 0;

  constructor(readonly observer?: Observer) {}

  *form(form: Value, environment: Environment): Task<Node> {
    const { nesting } = this;
    if (++this.nesting > MAX_NESTING) throw new NestingError();
    try {
      return yield* this.analyze(form, environment);
    } catch (error) {
      if (!(error instanceof LispError) || error instanceof NestingError || this.observer) throw error;
      this.badForms.push(form);
      return failureNode(error);
    } finally {
      this.nesting = nesting;
    }
  }

  private *analyze(form: Value, environment: Environment): Task<Node> {
    if (!this.observer && form instanceof Cons) yield* this.innerDefinitions.consider(form, environment);
    if (!this.observer && form instanceof Cons && macroExpander(form.car, environment) !== undefined) {
      const attempt = yield* tryExpanding(form, environment);
      if (attempt === undefined) this.badForms.push(form);
      return yield* this.form(attempt === undefined ? expandingLater(form, environment) : attempt, environment);
    }
    const expansion = yield* expandMacro(form, environment);
    if (expansion !== undefined) return yield* this.form(expansion, environment);
    if (form instanceof Cons) return yield* this.compound(form, environment);
    return form instanceof Sym ? readVariable(this, form, environment) : constantNode(form);
  }

  *forms(forms: readonly Value[], environment: Environment): Task<Node[]> {
    const nodes: Node[] = [];
    for (const form of forms) nodes.push(yield* this.form(form, environment));
    return nodes;
  }

  *body(forms: readonly Value[], environment: Environment): Task<Node> {
    return prognNode(yield* this.forms(forms, environment));
  }

  /** The body of a binding construct, at whose end any `%bind` in it is undone. */
  *bindingBody(forms: readonly Value[], environment: Environment): Task<Node> {
    const outer = this.bindsPlaces;
    this.bindsPlaces = false;
    const body = yield* this.body(forms, environment);
    const marks = this.bindsPlaces ? [{ target: SCOPE_MARK, value: NIL_NODE }] : [];
    this.bindsPlaces = outer;
    return letNode(marks, body);
  }

  private *compound(form: Cons, environment: Environment): Task<Node> {
    const operator = form.car;
    const args = argumentsOf(form);
    if (isLambdaExpression(operator)) {
      return yield* this.form(listOf([FUNCALL, list(sym("function"), operator), ...args]), environment);
    }
    if (!(operator instanceof Sym)) {
      throw new LispError("~S is not a function name.", [operator], "sys:invalid-function", { ":function": operator });
    }
    const local = environment.functions.find(operator);
    if (local?.kind === "local") {
      local.variable.isUsed = true;
      this.callCount++;
      return operation(funcall, localNode(local.variable), ...(yield* this.forms(args, environment)));
    }
    const special = specialForms.get(operator);
    if (special) return yield* special.analyze(form, args, environment, this);
    const substitution = environment.substituting.includes(operator) ? undefined : substitutionFor(form, environment);
    if (substitution) return yield* this.openSubstitution(operator, ...substitution, environment);
    const given = quotedArguments(operator, args);
    const rewritten = given === args ? reachingLocals(form, environment) : sharingLocals(form, given, environment);
    if (rewritten) return yield* this.form(rewritten, environment);
    if (finalDefinition(operator) !== undefined || openers.has(operator)) {
      return this.call(operator, yield* this.forms(given, environment), environment);
    }
    return this.call(operator, yield* this.argumentsOfUndefined(operator, args, environment), environment);
  }

  /** The name may yet become a macro, so it is no fault if the arguments are not forms. */
  private *argumentsOfUndefined(name: Sym, args: Value[], environment: Environment): Task<Node[]> {
    const known = this.badForms.length;
    const nodes = yield* this.forms(args, environment);
    const areForms = this.badForms.splice(known).length === 0;
    this.awaited.set(name, !areForms || this.awaited.get(name) === true);
    return areForms ? nodes : [yield* this.form(list(sym("function"), name), environment)];
  }

  private *openSubstitution(
    name: Sym,
    parameters: Value[],
    args: Value[],
    body: Value,
    environment: Environment,
  ): Task<Node> {
    const bindings = listOf(parameters.map((parameter, i) => list(parameter, args[i])));
    const declaration = list(sym("declare"), listOf([sym("ignore"), ...parameters]), list(sym("si:opening"), name));
    return yield* this.form(listOf([sym("let"), bindings, declaration], body), environment);
  }

  private call(name: Sym, args: Node[], { functionName }: Environment): Node {
    const isFuncall = name === SEND || name === FUNCALL;
    const message = isFuncall && args[1]?.kind === "constant" ? args[1].value : null;
    const opened = openers.get(name)?.(args);
    if (isFuncall || !opened || (opened.kind === "operation" && opened.coder === apply)) this.callCount++;
    if (message instanceof Sym && message.home === KEYWORD) {
      if (name === SEND) this.observer?.send(functionName, message);
      return operation(send(message), ...args);
    }
    if (opened) return opened;
    this.observer?.call(functionName, name, args.length);
    return operation(globalCall(name), ...args);
  }
}
