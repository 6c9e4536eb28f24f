import { codeToText, RETURN } from "../data/characters.ts";
import { listOf } from "../data/cons.ts";
import { sym, T } from "../data/standard-packages.ts";
import { stringOfCodes } from "../data/strings.ts";
import type { Sym } from "../data/symbol.ts";
import { type Value, values } from "../data/value.ts";
import { currentPackage } from "../packages/registry.ts";
import { arg } from "../runtime/argument-types.ts";
import { suspendingPrimitive } from "../runtime/primitive.ts";
import { call, type Task, withBindings } from "../runtime/task.ts";
import { Output } from "../streams/output.ts";
import { outputStream } from "../streams/standard-streams.ts";
import { addressText, refuseUnreadable } from "./atoms.ts";
import { grind, writeObject } from "./grinder.ts";
import { printObject, printPart, standardPrintObject } from "./print.ts";
import { isOn, PRINT_ESCAPE } from "./variables.ts";

const optional = arg.optional(arg.any);

/** Runs a writer on the stream that an optional argument means. */
function* writing(stream: Value | undefined, write: (output: Output) => Task<void>): Task<void> {
  const output = Output.to(outputStream(stream));
  yield* write(output);
  yield* output.flush();
}

function definePrinter(name: string, escape: boolean, before: string, after: string, documentation: string): void {
  suspendingPrimitive(name, "object &optional stream", [arg.any, optional], documentation, function* (object, stream) {
    const output = Output.to(outputStream(stream));
    output.write(before);
    yield* writeObject(object, output, escape);
    output.write(after);
    yield* output.flush();
    return object;
  });
}

definePrinter("prin1", true, "", "", "Prints OBJECT so that READ can read it back.");
definePrinter("princ", false, "", "", "Prints OBJECT for people: without quotes, escapes or package prefixes.");
definePrinter("print", true, "\n", " ", "Like PRIN1, after a Return and before a space.");
definePrinter("prin1-then-space", true, "", " ", "Like PRIN1, before a space.");

function* printedCodes(object: Value, escape: boolean): Task<number[]> {
  const output = new Output();
  yield* writeObject(object, output, escape);
  return output.codes;
}

function defineOnCodes(name: string, escape: boolean, documentation: string, use: (codes: number[]) => Value): void {
  suspendingPrimitive(name, "object", [arg.any], documentation, function* (object) {
    return use(yield* printedCodes(object, escape));
  });
}

const asSymbols = (codes: number[]): Value => listOf(codes.map((code) => currentPackage().intern(codeToText(code))));

defineOnCodes("prin1-to-string", true, "What PRIN1 would print, as a string.", stringOfCodes);
defineOnCodes("princ-to-string", false, "What PRINC would print, as a string.", stringOfCodes);
defineOnCodes("flatsize", true, "How many characters PRIN1 would print.", ({ length }) => length);
defineOnCodes("flatc", false, "How many characters PRINC would print.", ({ length }) => length);
defineOnCodes("explode", true, "The characters PRIN1 would print, as a list of symbols.", asSymbols);
defineOnCodes("explodec", false, "The characters PRINC would print, as a list of symbols.", asSymbols);
defineOnCodes("exploden", false, "The characters PRINC would print, as a list of integers.", (codes) => listOf(codes));

const OPTIONS = ["escape", "radix", "base", "circle", "pretty", "level", "length", "case", "gensym", "array"];
const OPTION_TYPES = OPTIONS.map(() => optional);

/** Prints with the `*print-...*` variables bound to the settings that were given. */
function writeWith(object: Value, output: Output, settings: (Value | undefined)[]): Task<void> {
  const bindings = settings.flatMap((value, i): [Sym, Value][] =>
    value === undefined ? [] : [[sym(`*print-${OPTIONS[i]}*`), value]],
  );
  function* write(): Task<void> {
    yield* writeObject(object, output, isOn(PRINT_ESCAPE));
  }
  return withBindings(bindings, write());
}

suspendingPrimitive(
  "write",
  `object &key stream ${OPTIONS.join(" ")}`,
  [arg.any, optional, ...OPTION_TYPES],
  "Prints OBJECT on STREAM. Each other keyword binds the *PRINT-...* variable of its name.",
  function* (object, stream, ...settings) {
    yield* writing(stream, (output) => writeWith(object, output, settings));
    return object;
  },
);

suspendingPrimitive(
  "write-to-string",
  `object &key ${OPTIONS.join(" ")}`,
  [arg.any, ...OPTION_TYPES],
  "What WRITE would print, as a string.",
  function* (object, ...settings) {
    const output = new Output();
    yield* writeWith(object, output, settings);
    return stringOfCodes(output.codes);
  },
);

suspendingPrimitive(
  "pprint",
  "object &optional stream",
  [arg.any, optional],
  "Prints OBJECT on indented lines.",
  function* (object, stream) {
    yield* writing(stream, (output) => grind(object, output, true));
    return values();
  },
);

suspendingPrimitive(
  "grind-top-level",
  "object &optional width stream untyo-p displaced terpri-p notify-function location",
  [arg.any, arg.optional(arg.index), optional, optional, optional, optional, optional, optional],
  "Prints OBJECT on indented lines of up to WIDTH characters, beginning on a fresh line unless TERPRI-P is NIL.",
  (object, width, stream, _untyo, _displaced, freshLine, notify, location) =>
    writing(stream, function* (output) {
      if (freshLine !== null) yield* output.freshLine();
      yield* grind(object, output, true, { width, notify, location });
    }),
);

function definePartPrinter(name: string, offersRoot: boolean, documentation: string): void {
  suspendingPrimitive(
    name,
    "object depth stream &optional which-operations",
    [arg.any, arg.index, arg.any, arg.optional(arg.elements)],
    documentation,
    function* (object, depth, stream, handled) {
      yield* writing(stream, (output) => {
        if (handled) output.assumeOperations(handled);
        return printPart(object, output, depth, offersRoot);
      });
      return object;
    },
  );
}

definePartPrinter("si:print-object", true, "Prints OBJECT as if it lay DEPTH lists deep.");
standardPrintObject.definition = sym("si:print-object").definition;
definePartPrinter("si:print-list", false, "Prints a list, offering only its elements to the stream's :PRINT.");

suspendingPrimitive(
  "si:begin-random-object",
  "object stream type more-p",
  [arg.any, arg.any, arg.any, arg.boolean],
  "Prints what comes before the body of SI:PRINTING-RANDOM-OBJECT.",
  (object, stream, type, hasMore) =>
    writing(stream, function* (output) {
      refuseUnreadable(object);
      output.write("#<");
      if (type === null) return;
      yield* printObject(type, output, true);
      if (hasMore) output.write(" ");
    }),
);

suspendingPrimitive(
  "si:end-random-object",
  "object stream address-p",
  [arg.any, arg.any, arg.boolean],
  "Prints what comes after the body of SI:PRINTING-RANDOM-OBJECT.",
  function* (object, stream, showsAddress) {
    const output = Output.to(outputStream(stream));
    output.write(showsAddress && object instanceof Object ? ` ${addressText(object)}>` : ">");
    yield* output.flush();
    return object;
  },
);

suspendingPrimitive(
  "tyo",
  "char &optional stream",
  [arg.character, optional],
  "Writes the character CHAR.",
  function* (code, stream) {
    yield call(outputStream(stream), sym(":tyo"), code);
    return code;
  },
);

for (const [name, answer] of [
  ["terpri", T],
  ["cli:terpri", null],
] as const) {
  suspendingPrimitive(name, "&optional stream", [optional], "Writes a Return.", function* (stream) {
    yield call(outputStream(stream), sym(":tyo"), RETURN);
    return answer;
  });
}
