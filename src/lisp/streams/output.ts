import { CODE_MASK, functionKey, RETURN, textToCodes, unicodeToCode } from "../data/characters.ts";
import { elements } from "../data/cons.ts";
import { sym, T } from "../data/standard-packages.ts";
import { isString, stringOfCodes, textOf } from "../data/strings.ts";
import { type Value, values } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { call, type Task } from "../runtime/task.ts";
import { checked, NativeStream, type Operations, operations } from "./native-stream.ts";

const MAX_LENGTH = 2 ** 25;
const CHUNK = 1024;
export const SPACE = 32;
const TAB = functionKey("Tab");

/**
 * Where the printer and `format` write. With a `target` it gathers characters for that Lisp stream, to be sent in
 * few messages. Without one it keeps them, and is itself a string output stream.
 */
export class Output extends NativeStream {
  codes: number[] = [];
  private targetOperations: Value[] | undefined = undefined;

  /** @param startColumn Where kept text will begin, once it is put in its place. */
  constructor(
    readonly target?: Value,
    private readonly startColumn = 0,
  ) {
    super();
  }

  /** A string output stream is written directly. */
  static to(stream: Value): Output {
    return stream instanceof Output ? stream : new Output(stream);
  }

  writeCode(code: number): void {
    if (this.codes.length >= MAX_LENGTH) {
      throw new LispError(`The output is longer than ${MAX_LENGTH} characters. Is the object circular?`);
    }
    this.codes.push(code);
  }

  writeCodes(codes: readonly number[]): void {
    for (let i = 0; i < codes.length; i++) this.writeCode(codes[i]);
  }

  write(text: string): void {
    for (let i = 0; i < text.length; i++) {
      const point = text.codePointAt(i) as number;
      if (point > 0xffff) i++;
      this.writeCode(unicodeToCode(point));
    }
  }

  repeat(code: number, count: number): void {
    for (let i = 0; i < count; i++) this.writeCode(code);
  }

  get text(): string {
    return textOf(stringOfCodes(this.codes));
  }

  /** Whether a long writer should `flush`, so that its output shows and can be interrupted. */
  get isFull(): boolean {
    return this.target !== undefined && this.codes.length >= CHUNK;
  }

  /** Sends on what has gathered, and answers the stream that Lisp code may now write to. */
  *flush(): Task<Value> {
    const { target, codes } = this;
    if (target === undefined) return this;
    if (codes.length === 0) return target;
    this.codes = [];
    if (codes.length > 1 && (yield* this.handles(":string-out"))) {
      yield call(target, sym(":string-out"), stringOfCodes(codes));
    } else for (const code of codes) yield call(target, sym(":tyo"), code);
    return target;
  }

  *handles(operation: string): Task<boolean> {
    if (this.target === undefined) return OUTPUT_OPERATIONS.has(sym(operation));
    this.targetOperations ??= elements(yield call(this.target, sym(":which-operations")));
    return this.targetOperations.includes(sym(operation));
  }

  /** Takes the target to handle just these operations, without asking it. */
  assumeOperations(handled: Value[]): void {
    this.targetOperations = handled;
  }

  /** The column of the kept text's end. */
  get keptColumn(): number {
    const lineStart = this.codes.lastIndexOf(RETURN) + 1;
    let column = lineStart === 0 ? this.startColumn : 0;
    for (let i = lineStart; i < this.codes.length; i++) {
      column = (this.codes[i] & CODE_MASK) === TAB ? (column | 7) + 1 : column + 1;
    }
    return column;
  }

  /** Where the next character goes, if that can be known. */
  *column(): Task<number | undefined> {
    if (this.target === undefined) return this.keptColumn;
    if (!(yield* this.handles(":read-cursorpos"))) return this.codes.includes(RETURN) ? this.keptColumn : undefined;
    const column = yield call(yield* this.flush(), sym(":read-cursorpos"), sym(":character"));
    return typeof column === "number" ? column : undefined;
  }

  /** How many characters fit on a line, if the stream says. */
  *lineWidth(): Task<number | undefined> {
    if (!(yield* this.handles(":size-in-characters"))) return undefined;
    const width = yield call(this.target ?? null, sym(":size-in-characters"));
    return typeof width === "number" ? width : undefined;
  }

  *freshLine(): Task<void> {
    if (this.codes.length === 0 && this.target !== undefined) yield call(this.target, sym(":fresh-line"));
    else this.endLine();
  }

  /** Ends the gathered text's last line, if it has begun. */
  endLine(): boolean {
    const begun = this.codes.length === 0 ? this.startColumn > 0 : this.codes.at(-1) !== RETURN;
    if (begun) this.writeCode(RETURN);
    return begun;
  }

  get typeName(): string {
    return "si:string-output-stream";
  }

  protected get operations(): Operations<Output> {
    return OUTPUT_OPERATIONS;
  }
}

function stringOut(output: Output, string: Value = null, start?: Value, end?: Value): null {
  const characters = isString(string) ? string : stringOfCodes(textToCodes(checked(arg.text, string)));
  const to = end === null || end === undefined ? characters.activeLength : checked(arg.index, end);
  if (to > characters.length) throw new LispError("The index ~S is beyond the end of ~S.", [to, string]);
  for (let i = checked(arg.index, start ?? 0); i < to; i++) output.writeCode(characters.get(i) as number);
  return null;
}

const OUTPUT_OPERATIONS = operations<Output>({
  ":tyo": (output, character) => {
    output.writeCode(checked(arg.character, character));
    return character ?? null;
  },
  ":string-out": stringOut,
  ":line-out": (output, ...args) => {
    stringOut(output, ...args);
    output.writeCode(RETURN);
    return null;
  },
  ":fresh-line": (output) => (output.endLine() ? T : null),
  ":read-cursorpos": (output) => values(output.keptColumn, 0),
  ":increment-cursorpos": (output, columns, lines) => {
    output.repeat(RETURN, checked(arg.integer, lines ?? 0));
    output.repeat(SPACE, checked(arg.integer, columns));
    return null;
  },
  ":untyo-mark": (output) => output.codes.length,
  ":untyo": (output, mark) => (output.codes.length = Math.min(checked(arg.index, mark), output.codes.length)),
  ":contents": (output) => stringOfCodes(output.codes.slice()),
  ":take-contents": (output) => stringOfCodes(output.codes.splice(0)),
});
