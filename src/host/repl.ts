// The terminals of `hornet repl`.
import { fstatSync, readFileSync } from "node:fs";
import { createInterface, emitKeypressEvents, type Key } from "node:readline";
import { PassThrough } from "node:stream";
import { decodeText } from "../fs/encodings/text.ts";
import type { ListenerTerminal } from "../machine/ports.ts";
import type { Supervisor } from "../machine/supervisor.ts";
import { linesOf } from "./drive.ts";

const GREETING = "Ctrl-C aborts and Ctrl-D leaves. In the debugger PageDown is Resume, F5 is Help and F10 is Super.\n";

const NAMED_KEYS: Readonly<Record<string, string | undefined>> = {
  return: "Return",
  enter: "Return",
  backspace: "Rubout",
  escape: "Altmode",
  space: "Space",
  tab: "Tab",
  end: "End",
  pageup: "Abort",
  pagedown: "Resume",
  f5: "Help",
};

class Printer {
  /** What has been written on the cursor's line. */
  protected shown = "";

  get column(): number {
    return this.shown.length;
  }

  write(text: string): void {
    if (text === "") return;
    process.stdout.write(text);
    const lineStart = text.lastIndexOf("\n") + 1;
    this.shown = (lineStart > 0 ? "" : this.shown) + text.slice(lineStart);
  }
}

/** A file may be in any encoding that `hornet run` takes. A pipe is UTF-8, since it cannot be read to its end first. */
async function* inputText(): AsyncGenerator<string> {
  if (fstatSync(0).isFile()) yield decodeText(readFileSync(0)).text;
  else yield* process.stdin.setEncoding("utf8");
}

/** Input from a pipe or a file. */
class PipedTerminal extends Printer implements ListenerTerminal {
  private readonly lines = linesOf(inputText());

  async readLine(): Promise<string | undefined> {
    const { done, value } = await this.lines.next();
    return done ? undefined : value.replace(/^\uFEFF|\r$/g, "");
  }
}

interface Press extends Key {
  readonly text?: string;
}

/** The machine's name for a key, if it has that key. */
function keyName({ text, name = "", ctrl, meta }: Press): string | undefined {
  const typed = text !== undefined && /^\P{Cc}$/u.test(text) ? text : undefined;
  const key = NAMED_KEYS[name] ?? typed ?? (name.length === 1 ? name : undefined);
  return key && `${ctrl ? "C-" : ""}${meta && name !== "escape" ? "M-" : ""}${key}`;
}

/** A person's terminal. Keys wait in order until Lisp reads, and then go to it or to the line editor. */
class KeyboardTerminal extends Printer implements ListenerTerminal {
  private readonly editor = createInterface({ input: new PassThrough(), output: process.stdout, terminal: true });
  private readonly presses: Press[] = [];
  private reader?: (press: Press) => void;

  constructor(private readonly onInterrupt: () => void) {
    super();
    emitKeypressEvents(process.stdin.setRawMode(true));
    process.stdin.on("keypress", (text: string | undefined, key: Key) => this.receive({ ...key, text }));
  }

  readLine(begun: string): Promise<string | undefined> {
    const { editor } = this;
    return new Promise((resolve) => {
      editor.setPrompt(this.shown);
      editor.prompt();
      editor.write(begun);
      editor.removeAllListeners("line").once("line", (line) => {
        [this.shown, this.reader] = ["", undefined];
        resolve(line);
      });
      this.readPresses((press) => {
        if (!isControl(press, "d") || editor.line !== "") return editor.write(press.text ?? "", press);
        this.reader = undefined;
        resolve(undefined);
      });
    });
  }

  readKey(): Promise<string | undefined> {
    let prefix = "";
    return new Promise((resolve) =>
      this.readPresses((press) => {
        if (press.name === "f10") prefix = "S-";
        const name = keyName(press);
        if (!name) return;
        this.reader = undefined;
        resolve(isControl(press, "d") ? undefined : prefix + name);
      }),
    );
  }

  private readPresses(reader: (press: Press) => void): void {
    this.reader = reader;
    while (this.reader === reader && this.presses.length > 0) reader(this.presses.shift() as Press);
  }

  private receive(press: Press): void {
    if (isControl(press, "c")) this.interrupt();
    else if (isControl(press, "z") && process.platform !== "win32") suspend();
    else if (this.reader) this.reader(press);
    else this.presses.push(press);
  }

  private interrupt(): void {
    if (this.editor.line !== "") for (const name of ["e", "u"]) this.editor.write("", { ctrl: true, name });
    [this.reader, this.presses.length] = [undefined, 0];
    this.write("[Abort]\n");
    this.onInterrupt();
  }
}

const isControl = ({ ctrl, meta, name }: Press, letter: string): boolean => !!ctrl && !meta && name === letter;

function suspend(): void {
  process.stdin.setRawMode(false);
  process.kill(process.pid, "SIGTSTP");
  process.stdin.setRawMode(true);
}

/** Listens until the standard input ends. */
export function repl(supervisor: Supervisor): Promise<void> {
  const abort = (): void => void supervisor.use((machine) => machine.abortTerminalListener());
  const isInteractive = process.stdin.isTTY && process.stdout.isTTY;
  const terminal = isInteractive ? new KeyboardTerminal(abort) : new PipedTerminal();
  if (isInteractive) terminal.write(GREETING);
  const listen = (): Promise<void> => supervisor.use((machine) => machine.listenOnTerminal(terminal), listen);
  return listen();
}
