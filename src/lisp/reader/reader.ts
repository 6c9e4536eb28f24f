import { CODE_MASK, codeToText, RETURN } from "../data/characters.ts";
import type { List } from "../data/cons.ts";
import { Package } from "../data/package.ts";
import { bool, CLI, GLOBAL, KEYWORD } from "../data/standard-packages.ts";
import { symbolValueOf } from "../data/symbol.ts";
import type { LispObject, Value } from "../data/value.ts";
import { currentPackage, findPackage, PACKAGE, packageNotFound } from "../packages/registry.ts";
import { LispError } from "../runtime/errors.ts";
import { callForValues, type Task, withBindings } from "../runtime/task.ts";
import { signalInPlace } from "../runtime/traps.ts";
import { type CharacterSource, EOF, PENDING, TextSource } from "../streams/character-source.ts";
import { type Context, Deferred, ListFrame, PackageFrame, PrefixFrame, type Reading } from "./frames.ts";
import { BadNumeral, parseNumeral } from "./numerals.ts";
import { currentReadtable, type Readtable, Syntax } from "./readtable.ts";
import { readToken, type Token } from "./tokens.ts";
import { ENCLOSING_READER, PRESERVE_DELIMITERS, READ_BASE, READ_SUPPRESS, readBase } from "./variables.ts";

/** A macro character written in TypeScript. It reads what it can itself, and leaves nested objects to a frame. */
export type StandardMacro = (reader: Reader, character: number, parameter?: number) => Reading | Deferred;

/** By the symbol that stands for each in readtables. */
export const standardMacros = new Map<Value, StandardMacro>();

export const OPEN = 40;
export const CLOSE = 41;

/** One call of `read`. */
export class Reader implements LispObject {
  readonly table: Readtable = currentReadtable();
  readonly frames: (ListFrame | PrefixFrame)[] = [];
  context: Context;
  /** The objects labelled by `#n=`. */
  readonly labels: Map<number, Value>;
  /** Where the outermost object began, in a `TextSource`. */
  start = 0;
  preservesWhitespace = PRESERVE_DELIMITERS.value !== null;
  /** If given, a close parenthesis outside any list calls this and is passed over. */
  onStrayClose: (() => void) | undefined = undefined;
  /** Called for an open parenthesis in column zero inside a list; answers whether to close every list there. */
  onMarginParenthesis: (() => Task<boolean>) | undefined = undefined;
  private openLists = 0;
  private isClosingAll = false;

  /** A reader made inside a macro character's function goes on with the enclosing one's labels and backquotes. */
  constructor(readonly source: CharacterSource) {
    const enclosing = ENCLOSING_READER.value instanceof Reader ? ENCLOSING_READER.value : undefined;
    this.labels = enclosing?.labels ?? new Map<number, Value>();
    this.context = {
      package: currentPackage(),
      base: readBase(),
      suppress: READ_SUPPRESS.value !== null,
      backquotes: enclosing?.context.backquotes ?? 0,
    };
  }

  /** The next object, or `undefined` if the text ends before one begins. `begun` is a macro's work so far. */
  *read(begun?: Reading | Deferred): Task<Reading> {
    for (let reading = begun; ; reading = undefined) {
      try {
        return yield* this.readOn(reading);
      } catch (error) {
        if (!(error instanceof LispError && error.condition === "sys:read-error")) throw error;
        // A handler that proceeds has the faulty construct passed over.
        yield* signalInPlace(error);
      }
    }
  }

  private *readOn(begun: Reading | Deferred): Task<Reading> {
    const { source, table, frames } = this;
    let previous = EOF;
    for (let reading = begun; ; reading = undefined) {
      if (reading === undefined) {
        let code = source.take();
        if (code === PENDING) code = yield* source.fetch();
        if (code === EOF && frames.length === 0) return undefined;
        if (code === EOF) code = yield* this.inventCloser();
        code &= CODE_MASK;
        const atMargin = previous === RETURN;
        previous = code;
        const syntax = table.syntaxOf(code);
        if (syntax === Syntax.Whitespace) continue;
        const frame = frames.at(-1);
        if (!frame && source instanceof TextSource) this.start = source.position - 1;
        if (frame instanceof ListFrame && code === frame.closer) reading = this.closeList(frame);
        else if (code === OPEN && atMargin && frame instanceof ListFrame && (yield* this.closesAtMargin())) {
          source.unread(code);
          previous = RETURN;
          reading = this.closeList(frame);
        } else if (syntax === Syntax.Macro || syntax === Syntax.NonTerminatingMacro) {
          reading = this.callMacro(table.macros.get(code) ?? null, code);
        } else if (syntax === Syntax.Single || syntax === Syntax.Break) {
          reading = this.symbolNamed(codeToText(table.translate(code)));
        } else reading = this.interpret(yield* readToken(this, code, true));
      }
      // Hand what was read to the constructs that wait for it, innermost first.
      while (reading !== undefined) {
        if (reading instanceof Deferred) {
          reading = yield* reading.task;
          continue;
        }
        const frame = frames.at(-1);
        if (!frame) return reading;
        if (frame instanceof ListFrame) reading = this.addToList(frame, reading);
        else {
          frames.pop();
          this.context = frame.outerContext;
          reading = frame.finish(reading);
        }
      }
    }
  }

  openList(closer: number, finish?: (items: List) => Value): undefined {
    this.openLists++;
    this.frames.push(new ListFrame(closer, finish));
  }

  /** Waits for one object, read with `changes` to the context, and reads as what `finish` makes of it. */
  prefix(text: string, finish: PrefixFrame["finish"], changes?: Partial<Context>): undefined {
    this.frames.push(new PrefixFrame(text, this.context, finish));
    if (changes) this.context = { ...this.context, ...changes };
  }

  /** Runs a macro character's function. `dispatch` holds the number, if any, after a dispatching character. */
  callMacro(macro: Value, character: number, dispatch?: { parameter?: number }): Reading | Deferred {
    const standard = standardMacros.get(macro);
    if (standard) return standard(this, character, dispatch?.parameter);
    return new Deferred(this.callLispMacro(macro, dispatch ? [character, dispatch.parameter ?? null] : [character]));
  }

  /** Runs Lisp code that reads from the stream, with the variables that the prefixes in force stand for. */
  inContext<T>(task: Task<T>): Task<T> {
    const { context } = this;
    return withBindings(
      [
        [PACKAGE, context.package],
        [READ_BASE, context.base],
        [READ_SUPPRESS, bool(context.suppress)],
        [ENCLOSING_READER, this],
      ],
      task,
    );
  }

  /** The next character, which a construct cannot do without. */
  *required(construct: string): Task<number> {
    const code = yield* this.source.fetch();
    if (code === EOF) throw this.endError(construct);
    return code & CODE_MASK;
  }

  /** @param problem A sentence without its period. `~S` in it is filled from `args`. */
  error(problem: string, ...args: Value[]): LispError {
    const place = this.place();
    const message = `${problem}${args.length ? place.replaceAll("~", "~~") : place}.`;
    return new LispError(message, args, "sys:read-error", { ":stream": this.source.stream });
  }

  endError(construct: string, condition = "sys:read-end-of-file", properties = {}, hint = ""): LispError {
    const { source } = this;
    const message =
      source instanceof TextSource && source.name !== undefined
        ? `${source.name} ends inside ${construct}, in the form that begins on line ${source.lineAt(this.start)}.`
        : `The input ends inside ${construct}.`;
    return new LispError(message + hint, [], condition, { ":stream": source.stream, ...properties });
  }

  emptyError(): LispError {
    return new LispError("The input ends before any object.", [], "sys:read-end-of-file", {
      ":stream": this.source.stream,
    });
  }

  get typeName(): string {
    return "si:reader";
  }

  private place(): string {
    const { source } = this;
    if (!(source instanceof TextSource) || source.name === undefined) return "";
    return ` (${source.name}, line ${source.lineAt(Math.max(0, source.position - 1))})`;
  }

  /** Signals that the input has ended too soon. A handler that proceeds has the list closed for it. */
  private *inventCloser(): Task<number> {
    const frame = this.frames.at(-1) as ListFrame | PrefixFrame;
    if (frame instanceof PrefixFrame) throw this.endError(`the object after ${frame.text}`);
    if (!this.isClosingAll) yield* signalInPlace(this.unclosedListError(frame));
    this.isClosingAll = this.onMarginParenthesis !== undefined;
    return frame.closer;
  }

  private unclosedListError(frame: ListFrame): LispError {
    const { source, start } = this;
    let hint = "";
    if (source instanceof TextSource && source.name !== undefined) {
      const next = source.codes.findIndex((code, i) => i > start && code === OPEN && source.codes[i - 1] === RETURN);
      if (next >= 0) hint = ` A parenthesis or a double quote is probably missing before line ${source.lineAt(next)}.`;
    }
    return this.endError("a list", "sys:read-list-end-of-file", { ":list": frame.items }, hint);
  }

  private *closesAtMargin(): Task<boolean> {
    return (this.isClosingAll ||= this.onMarginParenthesis !== undefined && (yield* this.onMarginParenthesis()));
  }

  private addToList(frame: ListFrame, item: Value): undefined {
    if (frame.dot !== "filled") frame.add(item);
    else if (!this.context.suppress) throw this.error("More than one object follows the dot in a list");
  }

  private closeList(frame: ListFrame): Value {
    this.frames.pop();
    this.openLists--;
    if (this.context.suppress) return null;
    if (frame.dot === "open") throw this.error("Nothing follows the dot in a list");
    return frame.finish ? frame.finish(frame.items) : frame.items;
  }

  private *callLispMacro(macro: Value, args: Value[]): Task<Reading> {
    const objects = yield* this.inContext(callForValues(macro, [yield* this.source.release(), ...args]));
    if (objects.length <= 1) return objects[0];
    const frame = this.frames.at(-1);
    if (!(frame instanceof ListFrame)) throw this.error("The macro ~S read several objects outside a list", macro);
    for (const object of objects) this.addToList(frame, object);
    return undefined;
  }

  private interpret({ text, hasEscapes, delimiter }: Token): Reading | Deferred {
    const { table, context } = this;
    const ending = delimiter === EOF ? undefined : table.syntaxOf(delimiter & CODE_MASK);
    if (ending === Syntax.PackageMarker) return new Deferred(this.enterPackage(text));
    const frame = this.frames.at(-1);
    if (ending === Syntax.Whitespace && !this.preservesWhitespace && this.openLists === 0) this.source.take();
    if (context.suppress) return null;
    if (hasEscapes || (frame instanceof PackageFrame && frame.text === ":")) return this.symbolNamed(text);
    if (text.startsWith(".") && (text === "." || (table.commonLisp && /^\.+$/.test(text)))) return this.dot(text);
    try {
      return parseNumeral(text, context.base, table.commonLisp) ?? this.symbolNamed(text);
    } catch (error) {
      throw error instanceof BadNumeral ? this.error(error.message) : error;
    }
  }

  private dot(text: string): undefined {
    const frame = this.frames.at(-1);
    if (text !== "." || !(frame instanceof ListFrame) || frame.finish || !frame.items || frame.dot !== "none") {
      throw this.error(`"${text}" is out of place: a dot goes before the last object of a list`);
    }
    frame.dot = "open";
  }

  /** Takes the colons after a package's name. `name#:` passes over local nicknames. */
  private *enterPackage(written: string): Task<undefined> {
    const { source, context } = this;
    source.take();
    const next = yield* source.fetch();
    if (next === EOF || this.table.syntaxOf(next & CODE_MASK) !== Syntax.PackageMarker) source.unread(next);
    const isGlobal = written.length > 1 && written.endsWith("#");
    const name = isGlobal ? written.slice(0, -1) : written;
    let found: Value | undefined = name === "" ? KEYWORD : findPackage(name, isGlobal ? undefined : context.package);
    if (!found && !context.suppress) found = yield* signalInPlace(packageNotFound(name, context.package, this.place()));
    this.frames.push(new PackageFrame(`${written}:`, context));
    if (found instanceof Package) this.context = { ...context, package: found };
    return undefined;
  }

  private symbolNamed(name: string): Value {
    if (this.context.suppress) return null;
    const symbol = this.context.package.intern(name);
    if (this.table.commonLisp && symbol.home === GLOBAL && !(this.frames.at(-1) instanceof PackageFrame)) {
      const substitute = CLI.present.get(name);
      if (substitute?.definition !== undefined) return substitute;
    }
    return symbolValueOf(symbol);
  }
}
