import type { LispArray } from "../data/array.ts";
import { Char, CODE_MASK, RETURN } from "../data/characters.ts";
import { elements } from "../data/cons.ts";
import { sym, T } from "../data/standard-packages.ts";
import { isString, stringOfCodes, textOf } from "../data/strings.ts";
import { type Value, values } from "../data/value.ts";
import { arg } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { call, callForValues, type Task } from "../runtime/task.ts";
import { checked, NativeStream, type Operations, operations } from "./native-stream.ts";

export const EOF = -1;
/** What `take` answers when the next character has to be fetched. */
export const PENDING = -2;

/** Characters for a parser. `take` serves text in memory without the cost of a generator. */
export interface CharacterSource {
  readonly stream: Value;
  take(): number;
  /** The next character or `EOF`, whatever `take` would have said. */
  fetch(): Task<number>;
  /** Puts back what was taken last. */
  unread(code: number): void;
  /** The Lisp stream, ready to go on where the parser has stopped. */
  release(): Task<Value>;
}

export const endOfFile = (stream: Value): LispError =>
  new LispError("The end of ~S was reached.", [stream], "sys:end-of-file", { ":stream": stream });

/** A parser that has taken this many characters singly will gain from borrowing the rest. */
const FETCHES_BEFORE_LOAN = 64;

/** Reads a Lisp stream, never further than it must, except for input that the stream lends and gets back. */
export class StreamSource implements CharacterSource {
  private unreadCode = PENDING;
  private fetches = 0;
  private canBorrow?: boolean;
  private loan?: { readonly text: LispArray; index: number; readonly end: number };

  constructor(readonly stream: Value) {}

  take(): number {
    const { unreadCode: code, loan } = this;
    this.unreadCode = PENDING;
    return code === PENDING && loan && loan.index < loan.end ? (loan.text.get(loan.index++) as number) : code;
  }

  *fetch(): Task<number> {
    if (++this.fetches % FETCHES_BEFORE_LOAN === 0) yield* this.borrow();
    const ready = this.take();
    if (ready !== PENDING) return ready;
    this.loan = undefined;
    const character = yield call(this.stream, sym(":tyi"));
    if (character === null) return EOF;
    return character instanceof Char ? character.code : checked(arg.index, character);
  }

  unread(code: number): void {
    this.unreadCode = code;
  }

  *release(): Task<Value> {
    const { unreadCode: code, loan } = this;
    [this.unreadCode, this.loan] = [PENDING, undefined];
    if (loan) yield call(this.stream, sym(":take-back-input"), loan.index);
    if (code >= 0) yield call(this.stream, sym(":untyi"), code);
    return this.stream;
  }

  private *borrow(): Task<void> {
    // Only an input editor lends.
    const editing = sym("rubout-handler").value;
    if (this.loan || !editing) return;
    this.canBorrow ??= elements(yield call(this.stream, sym(":which-operations"))).includes(sym(":lend-input"));
    if (!this.canBorrow) return;
    const [text, index] = yield* callForValues(this.stream, [sym(":lend-input")]);
    if (isString(text)) this.loan = { text, index: index as number, end: text.activeLength };
  }
}

/** Text in memory. It is a Lisp input stream too. */
export class TextSource extends NativeStream implements CharacterSource {
  private countedTo = 0;
  private countedLines = 1;

  /** @param name What errors call the text, if it is a file. */
  constructor(
    readonly codes: readonly number[],
    public position = 0,
    readonly end = codes.length,
    readonly name?: string,
  ) {
    super();
  }

  get stream(): Value {
    return this;
  }

  take(): number {
    return this.position < this.end ? this.codes[this.position++] & CODE_MASK : EOF;
  }

  *fetch(): Task<number> {
    return this.take();
  }

  unread(code: number): void {
    if (code !== EOF) this.position--;
  }

  *release(): Task<Value> {
    return this;
  }

  get remainingText(): string {
    return textOf(stringOfCodes(this.codes.slice(this.position, this.end)));
  }

  /** The line, from 1, that holds a position. Asking in order takes linear time in all. */
  lineAt(position: number): number {
    if (position < this.countedTo) [this.countedTo, this.countedLines] = [0, 1];
    while (this.countedTo < position) if (this.codes[this.countedTo++] === RETURN) this.countedLines++;
    return this.countedLines;
  }

  get typeName(): string {
    return "si:string-input-stream";
  }

  protected get operations(): Operations<TextSource> {
    return TEXT_OPERATIONS;
  }
}

function tyi(source: TextSource, eofIsError?: Value): Value {
  if (source.position < source.end) return source.codes[source.position++];
  if (eofIsError) throw endOfFile(source);
  return null;
}

const TEXT_OPERATIONS = operations<TextSource>({
  ":tyi": tyi,
  ":tyi-no-hang": tyi,
  ":tyipeek": (source, eofIsError) =>
    source.position < source.end ? source.codes[source.position] : tyi(source, eofIsError),
  ":untyi": (source, character) => {
    if (character !== null && source.position > 0) source.position--;
    return character ?? null;
  },
  ":listen": (source) => (source.position < source.end ? T : null),
  ":line-in": (source, leaderSize) => {
    const start = source.position;
    let end = start;
    while (end < source.end && source.codes[end] !== RETURN) end++;
    source.position = Math.min(end + 1, source.end);
    const line = stringOfCodes(source.codes.slice(start, end));
    if (typeof leaderSize === "number" && leaderSize > 0) {
      line.leader = [line.length, ...new Array<Value>(leaderSize - 1).fill(null)];
    }
    return values(line, end === source.end ? T : null);
  },
  ":read-pointer": (source) => source.position,
  ":get-string-index": (source) => source.position,
  ":set-pointer": (source, position) => (source.position = Math.min(checked(arg.index, position), source.end)),
  ":length": (source) => source.end,
});

export const sourceOf = (stream: Value): CharacterSource =>
  stream instanceof TextSource ? stream : new StreamSource(stream);
