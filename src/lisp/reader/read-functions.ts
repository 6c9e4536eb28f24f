import { CODE_MASK, functionKey } from "../data/characters.ts";
import { elements, list, listOf } from "../data/cons.ts";
import { getProperty } from "../data/plist.ts";
import { sym, T } from "../data/standard-packages.ts";
import { Sym } from "../data/symbol.ts";
import { firstValue, type Result, type Value, Values, values } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { primitive, suspendingPrimitive, taskFunction, variable } from "../runtime/primitive.ts";
import { call, callForValues, type Task, withBindings } from "../runtime/task.ts";
import { sourceOf, TextSource } from "../streams/character-source.ts";
import { handles, inputArguments, inputStream } from "../streams/standard-streams.ts";
import { sourceOfText, textArgument } from "../streams/string-streams.ts";
import { plistBindings } from "./attribute-bindings.ts";
import { attributePlist, parseAttributeList } from "./attribute-list.ts";
import { ListFrame } from "./frames.ts";
import { Reader } from "./reader.ts";

const RUBOUT_HANDLER = variable("rubout-handler", null, "The stream whose input is being edited, or NIL.");
const CHECKING_INDENTATION = variable("read-check-indentation", null, "Non-nil during READ-CHECK-INDENTATION.");
const NO_EOF_OPTION = sym("si:no-eof-option");
const END = functionKey("End");

const optional = arg.optional(arg.any);

interface Request {
  readonly stream: Value;
  /** What the end of the input reads as; `undefined` makes it an error. */
  readonly eofOption: Value | undefined;
  readonly editingOptions?: Value;
  /** Adjusts the reader, and may answer in its place. */
  readonly prepare?: (reader: Reader) => Task<Result | undefined> | undefined | void;
}

function* readOnce({ stream, eofOption, prepare }: Request): Task<Result> {
  const reader = new Reader(sourceOf(stream));
  const preparation = prepare?.(reader);
  const answer = preparation ? yield* preparation : undefined;
  if (answer !== undefined) return answer;
  const object = yield* reader.read();
  yield* reader.source.release();
  if (object !== undefined) return object;
  if (eofOption === undefined) throw reader.emptyError();
  return eofOption;
}

/** Reads one object, letting the user edit it first if the stream is interactive. */
function* read(request: Request): Task<Result> {
  const { stream, eofOption, editingOptions = null } = request;
  if (stream instanceof TextSource) return yield* readOnce(request);
  if (yield* handles(stream, ":read")) {
    return yield call(stream, sym(":read"), eofOption === undefined ? NO_EOF_OPTION : eofOption);
  }
  const isEditing = RUBOUT_HANDLER.value !== null && editingOptions === null;
  if (isEditing || !(yield* handles(stream, ":rubout-handler"))) return yield* readOnce(request);
  const options = listOf(elements(editingOptions), list(list(sym(":do-not-echo"), END)));
  const parse = taskFunction(sym("read"), () => readOnce(request));
  return new Values(yield* callForValues(stream, [sym(":rubout-handler"), options, parse]));
}

function defineMaclispRead(name: string, documentation: string, adjust: (request: Request) => Task<Result>): void {
  suspendingPrimitive(
    name,
    "&optional stream eof-option rubout-handler-options",
    [optional, optional, optional],
    documentation,
    (first, second, editingOptions) => adjust({ ...inputArguments(first, second), editingOptions }),
  );
}

defineMaclispRead("read", "Reads an object from STREAM. At its end, returns EOF-OPTION if that is given.", read);

defineMaclispRead(
  "read-for-top-level",
  "Like READ, but skips stray close parentheses, and ends with SI:EOF.",
  (request) =>
    read({
      ...request,
      eofOption: request.eofOption === undefined ? sym("si:eof") : request.eofOption,
      prepare: (reader) => void (reader.onStrayClose = () => undefined),
    }),
);

defineMaclispRead("read-or-end", "Like READ, but the End key alone gives NIL and :END.", (request) =>
  read({
    ...request,
    *prepare({ source }) {
      const first = yield* source.fetch();
      return first === END ? values(null, sym(":end")) : void source.unread(first);
    },
  }),
);

/** Closes every list at an open parenthesis in column zero, unless the outermost may hold definitions. */
function checkIndentation(reader: Reader): void {
  reader.onMarginParenthesis = function* () {
    const heads = reader.frames.map((frame) => (frame instanceof ListFrame ? frame.items?.car : null));
    const maySurround = (head?: Value): boolean =>
      head instanceof Sym && getProperty(head, sym("si:may-surround-defun")) !== null;
    if (heads.every(maySurround)) return false;
    yield call(sym("si:signal-missing-closeparen"), heads[0] ?? null);
    return true;
  };
}

defineMaclispRead(
  "read-check-indentation",
  "Like READ, but an open parenthesis in column zero signals SYS:MISSING-CLOSEPAREN and ends the form.",
  (request) => withBindings([[CHECKING_INDENTATION, T]], read({ ...request, prepare: checkIndentation })),
);

const preserveWhitespace = (reader: Reader): void => void (reader.preservesWhitespace = true);

const eofOptionOf = (isError: Value | undefined, value: Value = null): Value | undefined =>
  isError === null ? value : undefined;

function defineCommonRead(name: string, documentation: string, alwaysPreserves: boolean): void {
  suspendingPrimitive(
    name,
    "&optional stream eof-errorp eof-value recursive-p",
    [optional, optional, optional, optional],
    documentation,
    (stream, isError, value, recursive) =>
      read({
        stream: inputStream(stream),
        eofOption: eofOptionOf(isError, value),
        prepare: alwaysPreserves || recursive ? preserveWhitespace : undefined,
      }),
  );
}

defineCommonRead("cli:read", "Reads an object from STREAM. At its end, returns EOF-VALUE if EOF-ERRORP is NIL.", false);
defineCommonRead("read-preserving-whitespace", "Like CLI:READ, but leaves the whitespace after an atom.", true);

suspendingPrimitive(
  "si:read-recursive",
  "&optional stream",
  [optional],
  "Reads a part, for a macro character.",
  (stream) => readOnce({ stream: inputStream(stream), eofOption: undefined, prepare: preserveWhitespace }),
);

suspendingPrimitive(
  "read-delimited-list",
  "char &optional stream recursive-p",
  [arg.character, optional, optional],
  "Reads objects up to the character CHAR, and returns a list of them.",
  (closer, stream) =>
    read({
      stream: inputStream(stream),
      eofOption: undefined,
      prepare: (reader) => reader.openList(closer & CODE_MASK),
    }),
);

function* readText(source: TextSource, eofOption: Value | undefined, preserves = false): Task<Result> {
  const object = yield* readOnce({ stream: source, eofOption, prepare: preserves ? preserveWhitespace : undefined });
  return values(firstValue(object), source.position);
}

const optionalIndex = arg.optional(arg.index);

suspendingPrimitive(
  "read-from-string",
  "string &optional eof-option start end",
  [textArgument, optional, optionalIndex, optionalIndex],
  "The first object in STRING, and the index after it.",
  (text, eofOption, start, end) =>
    readText(sourceOfText(text, start, end), eofOption === NO_EOF_OPTION ? undefined : eofOption),
);

suspendingPrimitive(
  "cli:read-from-string",
  "string &optional eof-errorp eof-value &key start end preserve-whitespace",
  [textArgument, optional, optional, optionalIndex, optionalIndex, arg.optional(arg.boolean)],
  "The first object in STRING, and the index after it.",
  (text, isError, value, start, end, preserves) =>
    readText(sourceOfText(text, start, end), eofOptionOf(isError, value), preserves),
);

primitive("si:parse-attribute-list", "string", [arg.text], "The -*- line of STRING, as a property list.", (text) =>
  attributePlist(parseAttributeList(text)),
);

primitive(
  "si:attribute-bindings",
  "plist",
  [arg.list],
  "The variables and values, for PROGV, that PLIST asks for.",
  (plist) => {
    const bindings = plistBindings(plist);
    return values(listOf(bindings.map(([symbol]) => symbol)), listOf(bindings.map(([, value]) => value)));
  },
);
