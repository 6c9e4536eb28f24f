import { CODE_MASK, codeToText, RETURN } from "../data/characters.ts";
import { list } from "../data/cons.ts";
import { sym } from "../data/standard-packages.ts";
import { stringOfCodes } from "../data/strings.ts";
import { type Value, values } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { suspendingPrimitive } from "../runtime/primitive.ts";
import type { Task } from "../runtime/task.ts";
import { signalInPlace } from "../runtime/traps.ts";
import { EOF, PENDING, sourceOf } from "../streams/character-source.ts";
import { BadTemplate, Comma, expandBackquote, QUOTE } from "./backquote.ts";
import { Deferred, type Reading } from "./frames.ts";
import { CLOSE, Reader, type StandardMacro, standardMacros } from "./reader.ts";
import { macroName, Syntax, upcase } from "./readtable.ts";
import { readEscaped } from "./tokens.ts";

/** Defines a macro for the reader's own loop, and the Lisp function that `get-macro-character` answers for it. */
export function defineMacro(name: string, documentation: string, macro: StandardMacro): void {
  standardMacros.set(sym(macroName(name)), macro);
  suspendingPrimitive(
    macroName(name),
    "stream character &optional parameter",
    [arg.any, arg.character, arg.optional(arg.index)],
    documentation,
    function* (stream, character, parameter) {
      const reader = new Reader(sourceOf(stream));
      reader.preservesWhitespace = true;
      let reading = macro(reader, character, parameter);
      if (reading instanceof Deferred) reading = yield* reading.task;
      if (reader.frames.length > 0) reading = yield* reader.read(reading);
      yield* reader.source.release();
      return reading === undefined ? values() : reading;
    },
  );
}

/** The same for a macro that takes characters from the source itself. */
export function defineScanningMacro(
  name: string,
  documentation: string,
  scan: (reader: Reader, character: number, parameter?: number) => Task<Reading | Deferred>,
): void {
  function* scanFully(reader: Reader, character: number, parameter?: number): Task<Reading> {
    const reading = yield* scan(reader, character, parameter);
    return reading instanceof Deferred ? yield* reading.task : reading;
  }
  defineMacro(name, documentation, (...args) => new Deferred(scanFully(...args)));
}

defineMacro("open", "Reads a list.", (reader) => reader.openList(CLOSE));

defineMacro("close", "Complains of a closing character that closes nothing.", (reader, character) => {
  const waiting = reader.frames.at(-1);
  if (!waiting && reader.onStrayClose) return void reader.onStrayClose();
  const text = codeToText(character);
  throw reader.error(
    waiting && "text" in waiting
      ? `"${text}" comes where "${waiting.text}" needs an object`
      : `"${text}" closes nothing`,
  );
});

defineMacro("quote", "Reads 'X as (QUOTE X).", (reader) => reader.prefix("'", (object) => list(QUOTE, object)));

defineScanningMacro("comment", "Skips the rest of the line.", function* ({ source }) {
  for (;;) {
    let code = source.take();
    if (code === PENDING) code = yield* source.fetch();
    if (code === EOF || (code & CODE_MASK) === RETURN) return void source.unread(code);
  }
});

defineScanningMacro("string", "Reads a string, up to the character that began it.", function* (reader, delimiter) {
  const { source, table } = reader;
  const codes: number[] = [];
  for (;;) {
    let code = source.take();
    if (code === PENDING) code = yield* source.fetch();
    if (code === delimiter) return stringOfCodes(codes);
    if (code !== EOF && table.syntaxOf(code) === Syntax.Escape) code = yield* readEscaped(reader, Syntax.Escape);
    if (code === EOF) {
      const string = stringOfCodes(codes);
      yield* signalInPlace(reader.endError("a string", "sys:read-string-end-of-file", { ":string": string }));
      return string;
    }
    codes.push(code);
  }
});

/** Reads a template, within which commas are allowed. */
export function readTemplate(reader: Reader, text: string, expand: (template: Value) => Value): undefined {
  const finish = (template: Value): Value => {
    try {
      return reader.context.suppress ? null : expand(template);
    } catch (error) {
      throw error instanceof BadTemplate ? reader.error(error.message) : error;
    }
  };
  return reader.prefix(text, finish, { backquotes: reader.context.backquotes + 1 });
}

defineMacro("backquote", "Reads a template as the form that builds it.", (reader) =>
  readTemplate(reader, "`", expandBackquote),
);

defineScanningMacro("comma", "Reads a part of a backquoted template that is evaluated.", function* (reader) {
  const { backquotes, suppress } = reader.context;
  if (backquotes <= 0 && !suppress) throw reader.error("A comma is outside any backquote");
  const next = yield* reader.required("a backquote");
  const text = codeToText(next);
  const splice = text === "@" || text === "." ? text : "";
  if (!splice) reader.source.unread(next);
  return reader.prefix(`,${splice}`, (form) => new Comma(form, splice), { backquotes: backquotes - 1 });
});

defineScanningMacro("dispatch", "Reads a number and a character that says what to do.", function* (reader, character) {
  const construct = `a ${codeToText(character)} construct`;
  let parameter: number | undefined;
  let code = yield* reader.required(construct);
  for (; code >= 48 && code <= 57; code = yield* reader.required(construct)) {
    parameter = (parameter ?? 0) * 10 + code - 48;
    if (!Number.isSafeInteger(parameter)) throw reader.error(`The number in ${construct} is too large`);
  }
  const macro = reader.table.dispatchTables.get(character)?.get(upcase(code));
  if (macro !== undefined) return reader.callMacro(macro, upcase(code), { parameter });
  if (reader.context.suppress) return undefined;
  throw reader.error(`"${codeToText(character)}${codeToText(code)}" has no meaning`);
});
