import { readAsset } from "../../lisp/band/assets.ts";
import { listOf } from "../../lisp/data/cons.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { skip } from "../motion/prose.ts";
import { bpArg, bpIn, rangeOf } from "../text/arguments.ts";
import { isAlphanumeric } from "../text/codes.ts";
import type { Text } from "../text/text.ts";
import { Dictionary } from "./dictionary.ts";

let loaded: Dictionary | undefined;

const dictionary = (): Dictionary => (loaded ??= new Dictionary(new TextDecoder().decode(readAsset("words"))));

primitive(
  "zwei:spelling-root",
  "word",
  [arg.text],
  "If WORD is spelt rightly, the word that it is made from, which may be itself. Otherwise NIL.",
  (word) => dictionary().rootOf(word),
);

primitive(
  "zwei:spelling-suggestions",
  "word",
  [arg.text],
  "Up to 25 known words that are one slip of the fingers from WORD, or else two; the likeliest first.",
  (word) => listOf(dictionary().suggestions(word).map(lispString)),
);

primitive("zwei:spelling-family", "root", [arg.text], "The known words that are made from ROOT, and itself.", (root) =>
  listOf(dictionary().family(root).map(lispString)),
);

primitive("zwei:learn-word", "word", [arg.text], "Takes WORD to be spelt rightly, until the next boot.", (word) =>
  dictionary().add(word),
);

primitive("zwei:forget-word", "word", [arg.text], "Takes WORD to be misspelt, until the next boot.", (word) =>
  dictionary().remove(word),
);

const isApostrophe = (code: number): boolean => code === 39 || code === 0x2019;

/** The end of the word that starts at `index`. An apostrophe counts only between letters. */
function wordEnd(text: Text, index: number): number {
  do index = skip(text, index + 1, 1, isAlphanumeric);
  while (isApostrophe(text.code(index)) && index + 1 < text.length && isAlphanumeric(text.code(index + 1)));
  return index;
}

primitive(
  "zwei:next-misspelling",
  "bp1 bp2",
  [bpArg, bpArg],
  "The start and end of the first unknown word that starts between two bps, or NIL. Words with digits are passed over.",
  (a, b) => {
    const { text } = a;
    const [from, limit] = rangeOf(a, b);
    for (let end = from; ;) {
      const start = skip(text, end, 1, (code) => !isAlphanumeric(code));
      if (start >= limit) return null;
      end = wordEnd(text, start);
      const word = text.toString(start, end);
      if (!/\d/.test(word) && !dictionary().rootOf(word)) return values(bpIn(a, start), bpIn(a, end));
    }
  },
);
