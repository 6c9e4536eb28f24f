import { CODE_MASK } from "../../lisp/data/characters.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";

primitive(
  "tv:%splice-string",
  "text start end string",
  [arg.string, arg.index, arg.index, arg.string],
  "Replaces START to END of TEXT, which has a fill pointer and grows as needed, by another STRING without its fonts.",
  (text, start, end, string) => {
    const [oldLength, count] = [text.activeLength, string.activeLength];
    if (!text.leader || text.target || text === string || start > end || end > oldLength) {
      throw new LispError("~S to ~S of ~S cannot be replaced by ~S.", [start, end, text, string]);
    }
    const length = oldLength - (end - start) + count;
    if (length > text.length) text.resize([Math.max(length, Math.ceil(text.length * 1.5))]);
    const { cells } = text;
    cells.copyWithin(start + count, end, oldLength);
    for (let i = 0; i < count; i++) cells[start + i] = (string.get(i) as number) & CODE_MASK;
    text.leader[0] = length;
    return text;
  },
);
