import type { Sym } from "../data/symbol.ts";
import type { LispObject, Value } from "../data/value.ts";
import type { VariableInfo } from "../runtime/code.ts";
import type { Environment } from "./environment.ts";

/** A lexical variable. */
export class Variable {
  isUsed = false;
  isAssigned = false;
  isCaptured = false;
  /** `locf` was applied to it. */
  isLocated = false;

  constructor(
    readonly name: Sym | null,
    readonly kind: VariableInfo["kind"] = "local",
  ) {}

  /** A re-entered frame is a new JavaScript activation, so a shared variable that changes needs a cell. */
  get isBoxed(): boolean {
    return this.isLocated || (this.isCaptured && this.isAssigned);
  }
}

/** Identifies a block or a go tag. */
export class Target {}

/** The JavaScript for an operation, given its operands. */
export type Code =
  /** An expression that cannot fail. */
  | { readonly kind: "value"; readonly js: string }
  /** A JavaScript boolean that cannot fail. */
  | { readonly kind: "test"; readonly js: string }
  | { readonly kind: "values"; readonly all: string; readonly first: string }
  | CallCode;

/** A call, which may suspend, and perhaps a quick way round it. */
export interface CallCode {
  readonly kind: "call";
  readonly call: (room: string) => string;
  /** For a plain call of a global function. */
  readonly global?: { readonly name: Sym; readonly operands: readonly string[] };
  /** A condition that, when true, has left the value in `target`. */
  readonly attempt?: (target: string) => string;
  /** For a predicate: where `guard` holds, `test` is the answer. */
  readonly shortcut?: { readonly guard: string; readonly test: string };
}

export interface CodeContext {
  /** An expression for a Lisp object. */
  constant(value: Value): string;
  /** An expression for what a call of the symbol calls. */
  callee(symbol: Sym): string;
  /** Whether small code matters more than the last bit of speed. */
  readonly isCompact: boolean;
}

/** Operands are literals or plain JavaScript variables, so a coder may repeat them. */
export type Coder = (operands: readonly string[], context: CodeContext) => Code;

export interface Binding {
  /** A symbol is bound specially. */
  readonly target: Variable | Sym;
  readonly value: Node;
}

/** What it takes, beside its source, to compile a lambda again. */
export interface Origin {
  readonly environment: Environment;
  readonly package: Value;
  /** The variables of its closures, which are the last slots of their frames. */
  captured: readonly Variable[];
}

export interface Lambda {
  readonly kind: "lambda";
  readonly name: Value;
  readonly lambdaList: Value;
  readonly documentation: Value;
  readonly declarations: Value;
  readonly source: Value;
  readonly origin?: Origin;
  readonly required: readonly Variable[];
  /** `marksAbsence` asks for `ABSENT` in place of NIL when the argument is left out. */
  readonly optional: readonly { readonly variable: Variable; readonly marksAbsence: boolean }[];
  readonly rest: Variable | undefined;
  /** Takes over the calls if a name that was undefined proves to be a macro: see `late-definitions.ts`. */
  readonly recompilation?: LispObject;
  readonly body: Node;
}

export type Node =
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "local"; readonly variable: Variable }
  | { readonly kind: "location"; readonly variable: Variable }
  | { readonly kind: "assign"; readonly variable: Variable; readonly value: Node }
  | { readonly kind: "if"; readonly test: Node; readonly then: Node; readonly else: Node }
  | { readonly kind: "or"; readonly first: Node; readonly second: Node }
  | { readonly kind: "not"; readonly value: Node }
  | { readonly kind: "progn"; readonly forms: readonly Node[] }
  | { readonly kind: "let"; readonly bindings: readonly Binding[]; readonly body: Node }
  | { readonly kind: "block"; readonly target: Target; readonly body: Node }
  | { readonly kind: "tagbody"; readonly items: readonly (Node | Target)[] }
  | Exit
  /** All the values of a form, as one `Result`. */
  | { readonly kind: "result"; readonly value: Node }
  | { readonly kind: "operation"; readonly coder: Coder; readonly args: readonly Node[] }
  | Lambda;

/** A `return-from`, or without a value a `go`. One that leaves its function is replaced by a throw. */
export interface Exit {
  readonly kind: "exit";
  readonly target: Target;
  readonly value: Node | undefined;
  replacement?: Node;
}

export const constantNode = (value: Value): Node => ({ kind: "constant", value });
export const NIL_NODE = constantNode(null);
export const localNode = (variable: Variable): Node => ({ kind: "local", variable });
export const operation = (coder: Coder, ...args: Node[]): Node => ({ kind: "operation", coder, args });
export const ifNode = (test: Node, then: Node, otherwise: Node): Node => ({ kind: "if", test, then, else: otherwise });
export const resultNode = (value: Node): Node => ({ kind: "result", value });

export const letNode = (bindings: readonly Binding[], body: Node): Node =>
  bindings.length === 0 ? body : { kind: "let", bindings, body };

export const prognNode = (forms: readonly Node[]): Node =>
  forms.length > 1 ? { kind: "progn", forms } : (forms[0] ?? NIL_NODE);

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "constant":
    case "local":
    case "location":
      return [];
    case "assign":
    case "not":
    case "result":
      return [node.value];
    case "if":
      return [node.test, node.then, node.else];
    case "or":
      return [node.first, node.second];
    case "progn":
      return node.forms;
    case "let":
      return [...node.bindings.map(({ value }) => value), node.body];
    case "block":
    case "lambda":
      return [node.body];
    case "tagbody":
      return node.items.filter((item): item is Node => "kind" in item);
    case "exit":
      return node.replacement ? [node.replacement] : node.value ? [node.value] : [];
    case "operation":
      return node.args;
  }
}

export const parametersOf = ({ required, optional, rest }: Lambda): Variable[] => [
  ...required,
  ...optional.map(({ variable }) => variable),
  ...(rest ? [rest] : []),
];
