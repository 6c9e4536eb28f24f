import { LispArray } from "../data/array.ts";
import { Cons, elements } from "../data/cons.ts";
import { Instance } from "../data/instance.ts";
import { Package } from "../data/package.ts";
import { getProperty } from "../data/plist.ts";
import { bool, sym } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import type { LispFunction, LispObject, Value } from "../data/value.ts";
import { isInteger } from "../library/numbers/kinds.ts";
import { LispError } from "../runtime/errors.ts";
import { functionInfo } from "../runtime/functions.ts";
import { call, type Task, withBindings } from "../runtime/task.ts";
import { Output } from "../streams/output.ts";
import { addressText, arrayTypeText, refuseUnreadable, writeAtom } from "./atoms.ts";
import { Sharing } from "./sharing.ts";
import { symbolText } from "./symbols.ts";
import * as options from "./variables.ts";

const { isOn, limitOf } = options;

const MAX_DEPTH = 1_000_000;

const PRINT_OBJECT = sym("si:print-object");

/** While `si:print-object` has any other definition, such as advice gives it, every object is printed through it. */
export const standardPrintObject: { definition?: Value } = {};

/** One level of an array's parentheses. */
class Slice {
  constructor(
    readonly array: LispArray,
    readonly axis: number,
    readonly offset: number,
  ) {}

  get length(): number {
    return this.array.dimensions.length === 1 ? this.array.activeLength : this.array.dimensions[this.axis];
  }

  item(index: number): Value | Slice {
    const { array, axis } = this;
    const position = this.offset * array.dimensions[axis] + index;
    return axis === array.dimensions.length - 1 ? array.get(position) : new Slice(array, axis + 1, position);
  }
}

/** An open parenthesis, with what is still to be printed before it closes. */
interface Group {
  rest: Value | Slice;
  count: number;
}

const structureType = (structure: LispArray): Value => (structure.leader ? structure.leader[1] : structure.get(0));

/** Prints one object. Its groups are on the heap, so depth cannot overflow the stack. */
class Printer {
  private readonly groups: Group[] = [];
  private readonly maxLevel = limitOf(options.PRINT_LEVEL);
  private readonly maxLength = limitOf(options.PRINT_LENGTH);
  private sharing: Sharing | undefined = undefined;

  constructor(
    private readonly output: Output,
    private readonly escape: boolean,
    private readonly outerDepth: number,
  ) {}

  /** @param offersRoot Whether a stream's `:print` sees the object itself, and not only its parts. */
  *print(root: Value, offersRoot: boolean, isForPrintObject: boolean): Task<void> {
    const { output, escape } = this;
    if (isOn(options.PRINT_CIRCLE)) this.sharing = new Sharing(root);
    const intercepts = yield* output.handles(":print");
    const isCustomized = PRINT_OBJECT.definition !== standardPrintObject.definition;
    const base = options.PRINT_BASE.value;
    const numberPrinter = base instanceof Sym ? getProperty(base, sym("si:princ-function")) : null;

    for (let item: Value | Slice | undefined = root; item !== undefined; item = this.nextItem()) {
      if (output.isFull) yield* output.flush();
      if (item instanceof Slice) this.open("(", item);
      else if (isCustomized && (item !== root || !isForPrintObject)) yield* this.callPrintObject(item);
      else if (intercepts && (offersRoot || item !== root) && (yield* this.offer(item))) continue;
      else if (this.sharing?.isShared(item) && this.refersBack(item)) continue;
      else if (item instanceof Cons) this.open("(", item);
      else if (numberPrinter !== null && isInteger(item)) {
        if (item < 0) output.write("-");
        yield call(numberPrinter, item > 0 ? -item : item, yield* output.flush());
      } else if (!writeAtom(item, output, escape)) yield* this.printOther(item as LispObject | LispFunction);
    }
  }

  private get depth(): number {
    return this.outerDepth + this.groups.length;
  }

  private *offer(object: Value): Task<boolean> {
    return (yield call(yield* this.output.flush(), sym(":print"), object, this.depth, bool(this.escape))) !== null;
  }

  /** Writes a shared object's label, and answers whether that is all there is to write. */
  private refersBack(object: Value): boolean {
    const label = (this.sharing as Sharing).mention(object);
    this.output.write(label);
    return label.endsWith("#");
  }

  private open(opening: string, rest: Value | Slice): void {
    if (this.depth >= this.maxLevel) return this.output.write("#");
    if (this.depth >= MAX_DEPTH) throw new LispError(`Lists nest over ${MAX_DEPTH} deep. Is the object circular?`);
    this.output.write(opening);
    this.groups.push({ rest, count: 0 });
  }

  /** Writes the punctuation up to the next object, and answers that; `undefined` at the end. */
  private nextItem(): Value | Slice | undefined {
    const { output, groups } = this;
    for (let group = groups.at(-1); group; group = groups.at(-1)) {
      const { rest, count } = group;
      if (rest instanceof Slice ? count < rest.length : rest !== null) {
        if (count > 0) output.write(" ");
        if (!(rest instanceof Slice) && (!(rest instanceof Cons) || (count > 0 && this.sharing?.isShared(rest)))) {
          output.write(". ");
          group.rest = null;
          return rest;
        }
        if (group.count++ < this.maxLength) {
          if (rest instanceof Slice) return rest.item(count);
          group.rest = rest.cdr;
          return rest.car;
        }
        output.write("...");
      }
      output.write(")");
      groups.pop();
    }
    return undefined;
  }

  private *printOther(object: LispObject | LispFunction): Task<void> {
    if (typeof object === "function") {
      const name = yield* printToText(functionInfo(object)?.name ?? null, true);
      return this.writeUnreadable(object, `DTP-FEF-POINTER ${name}`);
    }
    if (object instanceof LispArray) return yield* this.printArray(object);
    if (object instanceof Instance && (yield call(sym("get-handler-for"), object, sym(":print-self"))) !== null) {
      return yield* this.printSelf(object, [sym(":print-self")]);
    }
    if (object.typeName === "entity") {
      const handled = elements(yield call(sym("si:entity-operations"), object));
      if (handled.includes(sym(":print-self"))) return yield* this.printSelf(object, [sym(":print-self")]);
    }
    const type = object.typeName === "locative" ? "DTP-LOCATIVE" : symbolText(sym(object.typeName));
    if (object instanceof Package && !this.escape) return this.output.write(object.name);
    const label = (object as LispObject).printLabel?.();
    this.writeUnreadable(object, label ? `${type} ${label}` : type);
  }

  private *callPrintObject(object: Value): Task<void> {
    yield* this.callPrinter(PRINT_OBJECT, [object, this.depth, yield* this.output.flush()]);
  }

  private *printSelf(handler: Value, leadingArgs: Value[]): Task<void> {
    yield* this.callPrinter(handler, [...leadingArgs, yield* this.output.flush(), this.depth, bool(this.escape)]);
  }

  private *callPrinter(handler: Value, args: Value[]): Task<void> {
    const send = function* (): Task<void> {
      yield call(handler, ...args);
    };
    yield* withBindings([[options.PRINT_ESCAPE, bool(this.escape)]], send());
  }

  private *printArray(array: LispArray): Task<void> {
    const rank = array.dimensions.length;
    const type = array.isNamedStructure ? structureType(array) : null;
    if (type instanceof Sym) return yield* this.printStructure(array, type);
    if (!isOn(options.PRINT_ARRAY)) return this.writeUnreadable(array, arrayTypeText(array));
    if (rank === 1 && array.type.bits === 1) {
      this.output.write("#*");
      for (let i = 0; i < array.activeLength; i++) this.output.write(array.get(i) === 0 ? "0" : "1");
    } else if (rank === 0) {
      this.output.write("#0A ");
      yield* printObject(array.get(0), this.output, this.escape, this.depth + 1);
    } else this.open(rank === 1 ? "#(" : `#${rank}A(`, new Slice(array, 0, 0));
  }

  private *printStructure(structure: LispArray, type: Sym): Task<void> {
    const handler = yield call(sym("si:named-structure-handler"), type);
    const handled = handler === null ? [] : elements(yield call(handler, sym(":which-operations"), structure));
    if (handled.includes(sym(":print-self"))) return yield* this.printSelf(handler, [sym(":print-self"), structure]);
    const contents = this.escape ? yield call(sym("si:structure-contents"), structure) : null;
    if (contents === null) this.writeUnreadable(structure, symbolText(type));
    else this.open("#S(", new Cons(type, contents));
  }

  private writeUnreadable(object: LispObject | LispFunction, description: string): void {
    refuseUnreadable(object);
    this.output.write(`#<${description} ${addressText(object)}>`);
  }
}

/** Prints an object on one line, whatever `*print-pretty*` says. The caller flushes the output. */
export const printObject = (object: Value, output: Output, escape: boolean, depth = 0): Task<void> =>
  new Printer(output, escape, depth).print(object, true, false);

/** The work of `si:print-object`, or without `offersRoot` of `si:print-list`. */
export const printPart = (object: Value, output: Output, depth: number, offersRoot: boolean): Task<void> =>
  new Printer(output, isOn(options.PRINT_ESCAPE), depth).print(object, offersRoot, true);

/** Prints an object if that is sure to need no Lisp, and answers whether it did. */
export const writeAtomAtOnce = (object: Value, output: Output, escape: boolean): boolean =>
  output.target === undefined && typeof options.PRINT_BASE.value === "number" && writeAtom(object, output, escape);

/** What `prin1` prints, or `princ` without `escape`. */
export function* printToText(object: Value, escape: boolean): Task<string> {
  const output = new Output();
  yield* printObject(object, output, escape);
  return output.text;
}
