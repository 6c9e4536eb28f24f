import { skip } from "../motion/prose.ts";
import type { SyntaxTable } from "../motion/syntax.ts";
import { isBlank, NEWLINE } from "../text/codes.ts";
import type { Text } from "../text/text.ts";
import { contextOfLine, type Level } from "./context.ts";
import { Scanner } from "./scanner.ts";

/** From each of these argument numbers on, lines are indented this many spaces beyond the operator's name. */
export type Offsets = readonly (readonly [argument: number, offset: number])[];

/** What is known about operators, which are named in upper case and as the text spells them. */
export interface IndentationRules {
  readonly table: SyntaxTable;
  readonly loneFunctionOffset: number;
  readonly defunOffset: number;
  /** Overrides the standard pattern: spaces beyond the parenthesis. */
  readonly fixedOffset: number | undefined;
  /** "custom" when a function of the user's decides. */
  offsetsOf(operator: string): Offsets | "custom" | undefined;
  /** If that argument of the operator is not an expression, the offset for the lines inside it. */
  dataOffset(operator: string, argument: number): number | undefined;
}

export type Indentation =
  /** So many spaces beyond the column of a place; beyond the left margin without one. */
  | { readonly kind: "under"; readonly index?: number; readonly offset: number }
  | { readonly kind: "custom"; readonly operator: string; readonly level: Level; readonly defun: number }
  | { readonly kind: "keep" };

const under = (index: number, offset = 0): Indentation => ({ kind: "under", index, offset });

/** How to indent the line that starts at `line`. */
export function lispIndentation(text: Text, line: number, rules: IndentationRules, allowCustom = true): Indentation {
  const { levels, inside } = contextOfLine(text, line, rules.table);
  if (inside) return { kind: "keep" };
  const first = skip(text, line, 1, isBlank);
  if (text.toString(first, Math.min(first + 3, text.length)) === ";;;") return { kind: "keep" };
  if (levels.length === 1) return { kind: "under", offset: 0 };

  const level = levels[levels.length - 1];
  const { elements, open } = level;
  if (elements.length === 0) return under(open, 1);
  const head = elements[0];
  const argument = elements.length - 1;
  /** The last element from the given argument on that begins a line. Later lines follow it, wherever it was put. */
  const example = (from: number): number | undefined =>
    elements.findLast((start, i) => i > from && text.code(skip(text, start, -1, isBlank) - 1) === NEWLINE);

  const operator = operatorOf(text, level, rules.table);
  const dataOffset = offsetAsData(text, levels, rules);
  if (operator === undefined || dataOffset !== undefined) {
    const earlier = example(0);
    return earlier === undefined ? under(head, dataOffset) : under(earlier);
  }

  const known = rules.offsetsOf(operator);
  if (known === "custom" && allowCustom) return { kind: "custom", operator, level, defun: levels[1].open };
  const offsets: Offsets | undefined =
    known === "custom" ? undefined : (known ?? (/(^|:)DEF/.test(operator) ? [[0, rules.defunOffset]] : undefined));
  const [from, offset] = offsets?.findLast(([number]) => number <= argument) ?? [0, undefined];
  const earlier = example(from);
  if (earlier !== undefined) return under(earlier);
  if (offset !== undefined) return under(head, offset);
  if (rules.fixedOffset !== undefined) return under(open, rules.fixedOffset);
  return argument > 0 ? under(elements[1]) : under(head, rules.loneFunctionOffset);
}

/** The name that a list starts with, if it starts with one. */
function operatorOf(text: Text, { elements }: Level, table: SyntaxTable): string | undefined {
  if (elements.length === 0) return undefined;
  const scanner = new Scanner(text, table, elements[0]);
  if (scanner.next() !== "atom") return undefined;
  const name = text.toString(scanner.start, scanner.index).toUpperCase();
  return /^([+-]?[\d.]+$|[#',&])/.test(name) ? undefined : name;
}

function offsetAsData(text: Text, levels: readonly Level[], rules: IndentationRules): number | undefined {
  const level = levels[levels.length - 1];
  if (["'", "#"].includes(text.toString(level.start, level.open))) return 0;
  const parent = levels[levels.length - 2];
  const operator = parent.open >= 0 && parent.elements.length > 1 && operatorOf(text, parent, rules.table);
  return operator ? rules.dataOffset(operator, parent.elements.length - 2) : undefined;
}
