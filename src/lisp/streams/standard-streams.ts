import { Cons, elements, listOf } from "../data/cons.ts";
import { Instance } from "../data/instance.ts";
import { isLocative, type Locative } from "../data/locative.ts";
import { getProperty, putProperty } from "../data/plist.ts";
import { bool, sym, T } from "../data/standard-packages.ts";
import { isSymbol, Sym } from "../data/symbol.ts";
import { type Value, Values, values } from "../data/value.ts";
import { arg, argumentType } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { callValue, isFunction, openInfo, withInfo } from "../runtime/functions.ts";
import { alias, primitive, suspendingPrimitive, variable, variableAlias } from "../runtime/primitive.ts";
import { call, callForValues, type Task } from "../runtime/task.ts";
import { signal } from "../runtime/traps.ts";
import { endOfFile } from "./character-source.ts";
import { NativeStream } from "./native-stream.ts";

const IO_STREAM_P = sym("si:io-stream-p");
const SYNONYM = sym("si:synonym-stream");

/** Makes a symbol the stream that passes each operation to the stream in a variable or other place. */
function makeSynonym(stream: Sym, place: Sym | Locative): Sym {
  stream.definition = withInfo(openInfo(stream), (room, ...args) => {
    const target = place.value;
    if (target !== undefined && target !== stream) return callValue(room, target, args);
    return signal(new LispError("The synonym stream for ~S leads to no other stream.", [place]), room);
  });
  putProperty(stream, IO_STREAM_P, T);
  if (place instanceof Sym) putProperty(place, SYNONYM, stream);
  return stream;
}

function streamVariable(name: string, stream: Value, documentation: string): Sym {
  const symbol = variable(`*${name}*`, stream, documentation);
  variableAlias(name, symbol);
  return symbol;
}

const NULL_STREAM = sym("si:null-stream");
putProperty(NULL_STREAM, IO_STREAM_P, T);

const TERMINAL_IO = streamVariable("terminal-io", NULL_STREAM, "The stream that reaches the keyboard and the screen.");
const TERMINAL = makeSynonym(sym("si:terminal-io-syn-stream"), TERMINAL_IO);
variable("si:syn-terminal-io", TERMINAL, "The synonym stream for *TERMINAL-IO*.");
const STANDARD_INPUT = streamVariable("standard-input", TERMINAL, "Where input functions read unless told otherwise.");
export const STANDARD_OUTPUT = streamVariable("standard-output", TERMINAL, "Where output goes unless told otherwise.");
streamVariable("error-output", TERMINAL, "Where warnings go.");
streamVariable("query-io", TERMINAL, "Where questions are asked and answered.");
streamVariable("debug-io", TERMINAL, "The stream of the debugger. NIL stands for *TERMINAL-IO*.");
streamVariable("trace-output", TERMINAL, "Where TRACE prints.");

const streamOr = (standard: Sym, given: Value | undefined): Value =>
  (given === T ? TERMINAL_IO.value : (given ?? standard.value)) ?? null;

/** The stream that an optional argument means: NIL is the standard one, and T the terminal. */
export const inputStream = (given?: Value): Value => streamOr(STANDARD_INPUT, given);
export const outputStream = (given?: Value): Value => streamOr(STANDARD_OUTPUT, given);

primitive("si:input-stream-of", "stream", [arg.any], "STREAM, or what NIL and T stand for in input.", inputStream);
primitive("si:output-stream-of", "stream", [arg.any], "STREAM, or what NIL and T stand for in output.", outputStream);

const isPlausibleStream = (value: Value): boolean =>
  value instanceof Sym ? getProperty(value, IO_STREAM_P) !== null : isFunction(value);

export function* handles(stream: Value, operation: string): Task<boolean> {
  return elements(yield call(stream, sym(":which-operations"))).includes(sym(operation));
}

/** Maclisp's input functions take a stream and a value for the end of the file, in either order. */
export function inputArguments(first?: Value, second?: Value): { stream: Value; eofOption: Value | undefined } {
  const isStream = first === undefined || isPlausibleStream(first);
  const swapped =
    !isStream &&
    ((second !== undefined && isPlausibleStream(second)) ||
      (first !== null && first !== T && (second === undefined || second === null || second === T)));
  return swapped
    ? { stream: inputStream(second), eofOption: first }
    : { stream: inputStream(first), eofOption: second };
}

primitive(
  "si:decode-read-arguments",
  "arguments",
  [arg.elements],
  "For a Maclisp input function: the stream, whether its end is an error, the value there, and options.",
  ([first, second, options]) => {
    const { stream, eofOption } = inputArguments(first, second);
    return values(stream, bool(eofOption === undefined), eofOption ?? null, options ?? null);
  },
);

suspendingPrimitive("streamp", "object", [arg.any], "Whether OBJECT is a stream of a usual kind.", function* (object) {
  if (object instanceof NativeStream) return true;
  if (!(object instanceof Instance)) return !(object instanceof Cons) && isPlausibleStream(object);
  for (const operation of [":tyi", ":tyo", ":direction"]) {
    if ((yield call(sym("get-handler-for"), object, sym(operation))) !== null) return true;
  }
  return false;
});

primitive(
  "make-synonym-stream",
  "place",
  [argumentType("a symbol or a locative", (x) => ((isSymbol(x) || isLocative(x)) && x !== null ? x : undefined))],
  "A stream that passes every operation to the stream that PLACE, a variable or a locative, holds at the time.",
  (place) => {
    if (!(place instanceof Sym)) return makeSynonym(new Sym("SYN-STREAM"), place);
    return getProperty(place, SYNONYM) ?? makeSynonym(new Sym(`${place.name}-SYN-STREAM`), place);
  },
);
alias("make-syn-stream", "make-synonym-stream");

const NULL_OPERATIONS = [
  ":tyi",
  ":tyi-no-hang",
  ":any-tyi",
  ":tyipeek",
  ":untyi",
  ":listen",
  ":tyo",
  ":string-out",
  ":line-out",
  ":fresh-line",
];

suspendingPrimitive(
  "si:null-stream",
  "operation &rest arguments",
  [arg.any, arg.rest(arg.any)],
  "The stream that discards its output and is always at the end of its input.",
  function* (operation, [first = null, ...rest]) {
    const handled = NULL_OPERATIONS.map(sym);
    if (operation === sym(":which-operations")) return listOf(handled);
    const index = handled.indexOf(operation as Sym);
    if (index < 0)
      return new Values(
        yield* callForValues(sym("stream-default-handler"), [NULL_STREAM, operation, first, listOf(rest)]),
      );
    if (index <= handled.indexOf(sym(":tyipeek")) && first !== null) throw endOfFile(NULL_STREAM);
    return null;
  },
);
