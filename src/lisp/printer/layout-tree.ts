import { Cons, elements, listOf } from "../data/cons.ts";
import { KEYWORD, sym, T } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { BQ_APPEND, BQ_CONS, BQ_LIST, BQ_LIST_STAR, BQ_NCONC, Comma, QUOTE } from "../reader/backquote.ts";
import { LispError } from "../runtime/errors.ts";
import type { Task } from "../runtime/task.ts";
import { Output } from "../streams/output.ts";
import { printObject } from "./print.ts";
import { limitOf, PRINT_LENGTH, PRINT_LEVEL } from "./variables.ts";

/** An object as the grinder sees it: the text of each atom, and how wide each part is on one line. */
export interface Node {
  readonly object: Value;
  /** The cons whose car the object is. */
  readonly location: Value;
  /** Quotes, commas and the like; ". " before a dotted tail. */
  readonly prefix: string;
  /** An atom's text. A list has `items` instead. */
  readonly text: string;
  readonly items?: readonly Node[];
  readonly width: number;
  /** Whether it is quoted, and so not laid out as code. */
  readonly isData: boolean;
}

/** Deeper parts are printed on one line. */
const MAX_DEPTH = 100;
const MAX_NODES = 2_000_000;
const DISPLACED = sym("si:displaced");

const BACKQUOTE_FUNCTIONS = new Set<Value>([BQ_LIST, BQ_LIST_STAR, BQ_CONS, BQ_APPEND, BQ_NCONC]);
const ABBREVIATIONS = new Map<Value, string>([
  [QUOTE, "'"],
  [sym("function"), "#'"],
]);

const hasOneArgument = ({ cdr }: Cons): boolean => cdr instanceof Cons && cdr.cdr === null;
const isBackquoted = (form: Value): form is Cons => form instanceof Cons && BACKQUOTE_FUNCTIONS.has(form.car);

/** The template that reads as `form` after a backquote. */
function templateOf(form: Value): Value {
  if (form instanceof Sym ? form === T || form.home === KEYWORD : !(form instanceof Cons || form instanceof Comma))
    return form;
  if (form instanceof Cons && form.car === QUOTE && hasOneArgument(form)) return elements(form)[1];
  if (!isBackquoted(form)) return new Comma(form, "");
  const args = elements(form.cdr);
  if (form.car === BQ_LIST) return listOf(args.map(templateOf));
  const tail = templateOf(args.pop() ?? null);
  const splice = form.car === BQ_APPEND ? "@" : form.car === BQ_NCONC ? "." : "";
  const items = args.map((each) => (splice ? new Comma(each, splice) : templateOf(each)));
  return tail instanceof Comma ? listOf([...items, new Comma(tail.form, "@")]) : listOf(items, tail);
}

export class TreeBuilder {
  private count = 0;

  constructor(private readonly escape: boolean) {}

  *build(object: Value, location: Value, depth = 0, prefix = "", isData = false): Task<Node> {
    if (++this.count > MAX_NODES)
      throw new LispError(`An object of over ${MAX_NODES} parts cannot be ground. Is it circular?`);
    if (object instanceof Cons && object.car === DISPLACED && object.cdr instanceof Cons)
      return yield* this.build(object.cdr.car, location, depth, prefix, isData);
    if (object instanceof Comma) return yield* this.build(object.form, location, depth, `${prefix},${object.splice}`);
    if (!(object instanceof Cons) || depth >= Math.min(MAX_DEPTH, limitOf(PRINT_LEVEL))) {
      const output = new Output();
      yield* printObject(object, output, this.escape, depth);
      return atom(object, location, prefix, output.text);
    }
    if (prefix.length < MAX_DEPTH) {
      const abbreviation = hasOneArgument(object) ? ABBREVIATIONS.get(object.car) : undefined;
      if (abbreviation) {
        const quotes = isData || (abbreviation === "'" && !isLambda(elements(object)[1]));
        return yield* this.build(elements(object)[1], object.cdr, depth, prefix + abbreviation, quotes);
      }
      if (isBackquoted(object)) return yield* this.build(templateOf(object), location, depth, `${prefix}\``);
    }

    const items: Node[] = [];
    let rest: Value = object;
    for (; rest instanceof Cons && items.length < limitOf(PRINT_LENGTH); rest = rest.cdr) {
      items.push(yield* this.build(rest.car, rest, depth + 1, "", isData));
    }
    if (rest instanceof Cons) items.push(atom(rest, null, "", "..."));
    else if (rest !== null) items.push(yield* this.build(rest, null, depth + 1, ". ", isData));
    const width = items.reduce((sum, item) => sum + item.width + 1, prefix.length + 1);
    return { object, location, prefix, text: "", items, width, isData };
  }
}

const isLambda = (form: Value): boolean => form instanceof Cons && form.car === sym("lambda");

function atom(object: Value, location: Value, prefix: string, text: string): Node {
  return { object, location, prefix, text, width: prefix.length + text.length, isData: true };
}
