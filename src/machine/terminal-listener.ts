import { sym } from "../lisp/data/standard-packages.ts";
import { isString, lispString, textOf } from "../lisp/data/strings.ts";
import type { Value } from "../lisp/data/value.ts";
import { parseCharacter } from "../lisp/reader/character-names.ts";
import { nativeFunction, taskFunction } from "../lisp/runtime/primitive.ts";
import { waitFor } from "../lisp/runtime/task.ts";
import { callLisp } from "./call-lisp.ts";
import type { ListenerTerminal } from "./ports.ts";

const textIn = (value: Value): string => (isString(value) ? textOf(value) : "");

/** Runs a listener on a terminal, until its input ends. */
export function listenOnTerminal(terminal: ListenerTerminal): Promise<void> {
  const readKey = terminal.readKey?.bind(terminal);
  const writer = nativeFunction(sym("si:terminal-write"), ([string]) => {
    terminal.write(textIn(string));
    return terminal.column;
  });
  const lineReader = taskFunction(sym("si:terminal-read-line"), function* ([begun]) {
    const line = yield* waitFor("Keyboard", terminal.readLine(textIn(begun)));
    return line === undefined ? null : lispString(`${line}\n`);
  });
  const keyReader =
    readKey &&
    taskFunction(sym("si:terminal-read-key"), function* () {
      const name = yield* waitFor("Keyboard", readKey());
      return name === undefined ? null : (parseCharacter(name) ?? null);
    });
  return new Promise((resolve, reject) => {
    const report = nativeFunction(sym("si:terminal-report"), () => resolve());
    callLisp("si:start-terminal-listener", writer, lineReader, keyReader ?? null, report).catch(reject);
  });
}

/** Does what Control-Abort would. */
export const abortTerminalListener = (): Promise<unknown> => callLisp("si:abort-terminal-listener");
