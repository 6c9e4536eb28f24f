import type { LispArray } from "../data/array.ts";
import { textToCodes } from "../data/characters.ts";
import { isString } from "../data/strings.ts";
import type { Value } from "../data/value.ts";
import { arg, argumentType } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { alias, primitive } from "../runtime/primitive.ts";
import { TextSource } from "./character-source.ts";
import { Output } from "./output.ts";

/** A plain string lends its cells, so that reading a little of a long one costs little. */
const codesOf = (string: LispArray): readonly number[] =>
  (string.target ? Array.from({ length: string.length }, (_, index) => string.get(index)) : string.cells) as number[];

/** A string or a symbol's name, to be read. */
export const textArgument = argumentType("a string", (value) => {
  if (isString(value)) return { codes: codesOf(value), length: value.activeLength, value };
  const name = arg.text.convert(value);
  const codes = name === undefined ? undefined : textToCodes(name);
  return codes && { codes, length: codes.length, value };
});

export function sourceOfText(
  text: { codes: readonly number[]; length: number; value: Value },
  start = 0,
  end = text.length,
): TextSource {
  if (start > end || end > text.codes.length)
    throw new LispError("~S has no part from ~S to ~S.", [text.value, start, end]);
  return new TextSource(text.codes, start, end);
}

primitive(
  "make-string-input-stream",
  "string &optional start end",
  [textArgument, arg.optional(arg.index), arg.optional(arg.index)],
  "A stream that reads STRING from START to END.",
  sourceOfText,
);
alias("si:make-text-input", "make-string-input-stream");

primitive(
  "si:make-text-output",
  "&optional column",
  [arg.optional(arg.index)],
  "A stream that keeps its output, which :CONTENTS returns. The output is taken to begin at COLUMN.",
  (column) => new Output(undefined, column),
);
