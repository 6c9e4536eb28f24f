import { Cons, elements } from "../data/cons.ts";
import { bool, KEYWORD, sym, T } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { codeOf } from "../reader/readtable.ts";
import { functionInfo } from "../runtime/functions.ts";
import { call, type Task } from "../runtime/task.ts";
import type { Output } from "../streams/output.ts";
import { type Node, TreeBuilder } from "./layout-tree.ts";
import { printObject } from "./print.ts";
import { Sharing } from "./sharing.ts";
import { isOn, PRINT_CIRCLE, PRINT_PRETTY } from "./variables.ts";

const DEFAULT_WIDTH = 95;

/** The forms that have a body, by how many arguments come before it. Other macros say so with `&body`. */
const BEFORE_BODY = [
  "PROGN TAGBODY",
  `LAMBDA LET LET* LET-GLOBALLY FLET LABELS MACROLET WHEN UNLESS DOLIST DOTIMES BLOCK CATCH *CATCH PROG PROG* PROG1 CASE
   SELECTQ SELECT CASEQ TYPECASE UNWIND-PROTECT EVAL-WHEN DEFSTRUCT DEFVAR DEFCONST DEFPARAMETER
   MAKE-INSTANCE MAKE-WINDOW`,
  "DEFUN DEFMACRO DEFSUBST DEFMETHOD DEFWRAPPER NAMED-LAMBDA DO DO* MULTIPLE-VALUE-BIND CONDITION-CASE PROGV",
  "DEFFLAVOR",
].map((names) => names.split(/\s+/));
const DEFINITIONS = ["DEFUN", "DEFMACRO", "DEFSUBST", "DEFMETHOD", "DEFWRAPPER"];

const LOOP_CLAUSES = `FOR AS WITH REPEAT WHILE UNTIL DO COLLECT APPEND NCONC SUM COUNT MAXIMIZE MINIMIZE
  WHEN UNLESS IF ELSE ALWAYS NEVER THEREIS INITIALLY FINALLY RETURN`.split(/\s+/);

const nameOf = ({ object, prefix }: Node): string => (object instanceof Sym && prefix === "" ? object.name : "");

function argumentsBeforeBody({ name, definition }: Sym): number | undefined {
  const listed = BEFORE_BODY.findIndex((names) => names.includes(name));
  if (listed >= 0) return listed;
  if (!(definition instanceof Cons) || typeof definition.cdr !== "function") return undefined;
  const body = elements(functionInfo(definition.cdr).lambdaList).indexOf(sym("&body"));
  return body < 0 ? undefined : body;
}

const isKeyword = ({ object, prefix }: Node): boolean =>
  object instanceof Sym && object.home === KEYWORD && prefix === "";

/** Where each form has lists of variables or components, which read better as () than as NIL. */
const LIST_POSITIONS: Readonly<Record<string, readonly number[] | undefined>> = {
  ...Object.fromEntries(["LAMBDA", "LET", "LET*", "PROG", "DO", "DO*"].map((name) => [name, [1]])),
  ...Object.fromEntries(DEFINITIONS.map((name) => [name, [2]])),
  DEFFLAVOR: [2, 3],
};

function withEmptyLists(items: readonly Node[], isData: boolean): readonly Node[] {
  const head = items[0].object;
  const positions = head instanceof Sym && !isData ? LIST_POSITIONS[head.name] : undefined;
  const isEmpty = ({ object, prefix }: Node, i: number): boolean =>
    object === null && !prefix && !!positions?.includes(i);
  return positions ? items.map((item, i) => (isEmpty(item, i) ? { ...item, text: "()", width: 2 } : item)) : items;
}

/** A run of text, and what a notify function is told about it. */
interface Piece {
  readonly text: string;
  readonly notice?: readonly [token: Value, location: Value, isAtom: Value];
}

class Layout {
  readonly pieces: Piece[] = [];

  constructor(
    private readonly width: number,
    private column: number,
  ) {}

  /** @param closing How many close parentheses follow on the node's last line. */
  place(node: Node, closing: number, mustBreak = false): void {
    const { prefix, location } = node;
    const items = node.items && withEmptyLists(node.items, node.isData);
    const fits = !mustBreak && this.column + node.width + closing <= this.width;
    for (const mark of prefix) this.add(mark, mark === " " ? undefined : [codeOf(mark), location, null]);
    if (!items) return this.add(node.text, [node.object, location, bool(true)]);
    this.add("(", [codeOf("("), location, null]);
    if (fits) this.placeItems(items, 0, closing, () => true);
    else this.placeBroken(node, items, closing);
    this.add(")", [codeOf(")"), T, null]);
  }

  private placeBroken({ isData }: Node, items: readonly Node[], closing: number): void {
    const left = this.column;
    const [head, ...args] = items;
    const room = (item: Node, index: number): boolean =>
      this.column + 1 + item.width + (index === items.length - 1 ? closing + 1 : 0) <= this.width;
    // A keyword keeps its value beside it, where that leaves the value some room.
    let keywordAt = -2;
    const pairs = (item: Node, index: number): boolean => {
      const isValue = keywordAt === index - 1;
      if (!isValue && isKeyword(item) && index + 1 < items.length) keywordAt = index;
      return isValue && (room(item, index) || this.column + this.narrowest(item) <= this.width);
    };
    const operator = head.object instanceof Sym && head.prefix === "" && !isData ? head.object : undefined;
    const before = operator && argumentsBeforeBody(operator);

    if (operator?.name === "LOOP" && !args[0]?.items) {
      const startsClause = (item: Node): boolean => LOOP_CLAUSES.includes(nameOf(item));
      const column = left + head.width + 1;
      this.placeItems(
        items,
        column,
        closing,
        (item, i) => i === 1 || (!startsClause(item) && (room(item, i) || !items[i - 1].items)),
      );
    } else if (items.some((item) => nameOf(item).startsWith("&"))) this.placeItems(items, left, closing, room);
    else if (before !== undefined) {
      this.placeItems(items, left + 1, closing, (item, index) =>
        index > before
          ? operator?.name !== "DEFFLAVOR" && pairs(item, index)
          : index === 1 || room(item, index) || left + 3,
      );
    } else if (items.every((item) => !item.items) && !args.some(isKeyword)) {
      this.placeItems(items, operator ? left + head.width + 1 : left, closing, (item, i) => i === 1 || room(item, i));
    } else if (operator || (isKeyword(head) && !args.some(isKeyword))) {
      const hanging = left + head.width + 1;
      const hangs = args.every((item) => hanging + this.narrowest(item) <= this.width);
      const assigns = operator?.name === "SETQ" || operator?.name === "SETF";
      this.placeItems(items, hangs ? hanging : left + 1, closing, (item, index) =>
        assigns && index % 2 === 0 ? true : pairs(item, index) || (index === 1 && hangs),
      );
    } else {
      if (isKeyword(head)) keywordAt = 0;
      this.placeItems(items, left, closing, pairs);
    }
  }

  /** About the least width in which a node can be laid out well. */
  private narrowest(node: Node): number {
    const widest = (node.items ?? []).reduce((most, item) => Math.max(most, this.narrowest(item)), 0);
    return node.items ? Math.min(node.width, node.prefix.length + 6 + widest) : node.width;
  }

  /** `staysOnLine` may also answer the column at which the item's new line begins. */
  private placeItems(
    items: readonly Node[],
    indentation: number,
    closing: number,
    staysOnLine: (item: Node, index: number) => boolean | number,
  ): void {
    items.forEach((item, index) => {
      const choice = index === 0 ? undefined : staysOnLine(item, index);
      if (choice === true) this.add(" ");
      else if (choice !== undefined) this.add(`\n${" ".repeat(choice || indentation)}`);
      this.place(item, index === items.length - 1 ? closing + 1 : 0);
    });
  }

  private add(text: string, notice?: Piece["notice"]): void {
    this.pieces.push({ text, notice });
    const lineStart = text.lastIndexOf("\n") + 1;
    this.column = lineStart === 0 ? this.column + text.length : text.length - lineStart;
  }
}

export interface GrindOptions {
  readonly width?: number;
  /** Called with each token, its location and whether it is an atom, just before it is printed. */
  readonly notify?: Value;
  readonly location?: Value;
}

/** Prints an object on indented lines. The caller flushes the output. */
export function* grind(object: Value, output: Output, escape: boolean, options: GrindOptions = {}): Task<void> {
  if (isOn(PRINT_CIRCLE) && !new Sharing(object).isEmpty) return yield* printObject(object, output, escape);
  const tree = yield* new TreeBuilder(escape).build(object, options.location ?? null);
  const width = options.width ?? (yield* output.lineWidth()) ?? DEFAULT_WIDTH;
  const layout = new Layout(width, (yield* output.column()) ?? 0);
  const isDefinition = object instanceof Cons && object.car instanceof Sym && DEFINITIONS.includes(object.car.name);
  layout.place(tree, 0, isDefinition);
  for (const { text, notice } of layout.pieces) {
    if (options.notify && notice) {
      yield* output.flush();
      yield call(options.notify, ...notice);
    } else if (output.isFull) yield* output.flush();
    output.write(text);
  }
}

/** Prints an object as the printer's variables say, `*print-pretty*` included. */
export const writeObject = (object: Value, output: Output, escape: boolean): Task<void> =>
  isOn(PRINT_PRETTY) && object instanceof Cons ? grind(object, output, escape) : printObject(object, output, escape);
