import { Cons } from "../data/cons.ts";
import { Instance } from "../data/instance.ts";
import { putProperty } from "../data/plist.ts";
import { sym, T } from "../data/standard-packages.ts";
import { isString, lispString, stringOfCodes } from "../data/strings.ts";
import type { Value } from "../data/value.ts";
import { writeAtom } from "../printer/atoms.ts";
import { arg } from "../runtime/argument-types.ts";
import { WrongType } from "../runtime/errors.ts";
import { suspendingPrimitive, taskFunction } from "../runtime/primitive.ts";
import { call, type Task } from "../runtime/task.ts";
import { Output } from "../streams/output.ts";
import { outputStream } from "../streams/standard-streams.ts";
import "./control-directives.ts";
import { parseControl, parseControlString } from "./control-string.ts";
import "./float-directives.ts";
import { Arguments, runPieces } from "./formatter.ts";

const formatTo = (output: Output, control: Value, args: Value[]): Task<unknown> =>
  isString(control)
    ? runPieces(parseControlString(control), output, new Arguments(args))
    : formatOther(output, control, args);

function* formatOther(output: Output, control: Value, args: Value[]): Task<void> {
  const text = arg.text.convert(control);
  if (text !== undefined) yield* runPieces(parseControl(text), output, new Arguments(args));
  else if (control instanceof Instance) yield call(control, sym(":report"), yield* output.flush());
  else if (control instanceof Cons && isString(control.car) && control.cdr === null)
    writeAtom(control.car, output, false);
  else throw new WrongType(control, "a control string for FORMAT");
}

export function* formatToText(control: string, args: Value[]): Task<string> {
  const output = new Output();
  yield* formatTo(output, lispString(control), args);
  return output.text;
}

function* outputFor(destination: Value): Task<Output> {
  if (isString(destination)) return Output.to(yield call(sym("make-string-output-stream"), destination));
  return Output.to(destination === T ? outputStream() : destination);
}

suspendingPrimitive(
  "format",
  "destination control-string &rest args",
  [arg.any, arg.any, arg.rest(arg.any)],
  `Writes CONTROL-STRING, filling its ~ directives from ARGS. DESTINATION is a stream, T for *STANDARD-OUTPUT*, a string
with a fill pointer to add to, or NIL to return a new string.
~A princ   ~S prin1   ~D ~O ~X ~B ~R integers   ~F ~E ~G ~$ floats   ~C character   ~P plural
~% Return   ~& fresh line   ~T tab   ~* skip   ~[ choose   ~{ repeat   ~< justify   ~( change case   ~^ stop`,
  function* (destination, control, args) {
    const output = destination === null ? new Output() : yield* outputFor(destination);
    yield* formatTo(output, control, args);
    if (destination === null) return stringOfCodes(output.codes);
    yield* output.flush();
    return null;
  },
);

// These keywords can stand for a radix in *print-base*. The printer passes minus the magnitude.
for (const [base, control] of Object.entries({ ":english": "~R", ":roman": "~@R", ":roman-old": "~:@R" })) {
  const print = taskFunction(sym(base), function* ([negated, stream]) {
    return yield call(sym("format"), stream, lispString(control), -(negated as number) || 0);
  });
  putProperty(sym(base), sym("si:princ-function"), print);
}
