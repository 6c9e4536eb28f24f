import { FileText } from "../../fs/file-text.ts";
import { evaluate } from "../../lisp/compiler/eval.ts";
import { textToCodes } from "../../lisp/data/characters.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { isString, lispString, stringOfCodes, textOf } from "../../lisp/data/strings.ts";
import { allValues, type Result, type Value, values } from "../../lisp/data/value.ts";
import { printToText } from "../../lisp/printer/print.ts";
import { scheduler } from "../../lisp/processes/scheduler.ts";
import { attributeBindings } from "../../lisp/reader/attribute-bindings.ts";
import { parseAttributeList } from "../../lisp/reader/attribute-list.ts";
import { Reader } from "../../lisp/reader/reader.ts";
import { nativeFunction, taskFunction } from "../../lisp/runtime/primitive.ts";
import { call, type Task, waitFor, withBindings } from "../../lisp/runtime/task.ts";
import { TextSource } from "../../lisp/streams/character-source.ts";
import { Output } from "../../lisp/streams/output.ts";
import { callLisp } from "../call-lisp.ts";
import type { Terminal } from "../ports.ts";

const STANDARD_SYNTAX = "-*- Package: USER; Base: 10; Readtable: T -*-";
/** How much output that the terminal has already shown is kept before it is dropped. */
const SHOWN_OUTPUT_KEPT = 2 ** 20;

/** Evaluates each form before it reads the next, and prints the last one's values. */
export function* evaluateForms(forms: string): Task<string[]> {
  const source = new TextSource(textToCodes(forms));
  let result: Result = values();
  for (let form; (form = yield* new Reader(source).read()) !== undefined;) result = yield* evaluate(form);
  const printed: string[] = [];
  for (const value of allValues(result)) printed.push(yield* printToText(value, true));
  return printed;
}

/** Runs a task in a Lisp process of its own. An unhandled error rejects, with no debugger. */
export function runInProcess<T>(task: Task<T>, output: Output, nextCharacter: Value = null): Promise<T> {
  return new Promise((resolve, reject) => {
    let result: T;
    const job = taskFunction(sym("si:console-job"), function* () {
      result = yield* withBindings(attributeBindings(parseAttributeList(STANDARD_SYNTAX)), task);
    });
    const report = nativeFunction(sym("si:console-report"), ([trouble]) =>
      isString(trouble) ? reject(new Error(textOf(trouble))) : resolve(result),
    );
    callLisp("si:console-run", job, output, nextCharacter, report).catch(reject);
  });
}

function characterReader(terminal: Terminal): Value {
  let codes: number[] = [];
  return taskFunction(sym("si:console-input"), function* () {
    if (codes.length === 0) codes = textToCodes(yield* waitFor("Keyboard", terminal.read())).reverse();
    return codes.pop() ?? null;
  });
}

/** Like `runInProcess`, with the host's standard input and output. */
async function runOnTerminal<T>(task: Task<T>, terminal: Terminal): Promise<T> {
  const output = new Output();
  let shown = 0;
  const show = (): void => {
    if (output.codes.length > shown) terminal.write(textOf(stringOfCodes(output.codes), shown));
    if (shown > SHOWN_OUTPUT_KEPT) output.codes = output.codes.slice(output.codes.length - output.keptColumn);
    shown = output.codes.length;
  };
  scheduler.onSliceEnd(show);
  return runInProcess(task, output, characterReader(terminal)).finally(show);
}

export const evaluateOnTerminal = (forms: string, terminal: Terminal): Promise<string[]> =>
  runOnTerminal(evaluateForms(forms), terminal);

export function loadOnTerminal(text: string, name: string, terminal: Terminal): Promise<void> {
  function* load(): Task<void> {
    yield call(sym("fs:load-text"), new FileText(text), lispString(name));
  }
  return runOnTerminal(load(), terminal);
}
