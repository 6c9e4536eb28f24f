import { LispArray, vectorOf } from "../../lisp/data/array.ts";
import { currentReadtable } from "../../lisp/reader/readtable.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { WrongType } from "../../lisp/runtime/errors.ts";
import { constant, primitive } from "../../lisp/runtime/primitive.ts";
import { bpArg, bpIn, codesSetting, setting } from "../text/arguments.ts";
import type { Text } from "../text/text.ts";
import { skip, stepPage, stepParagraph, stepSentence, stepWord, type ParagraphRules } from "./prose.ts";
import {
  isWordCode,
  lispListTable,
  ListSyntax,
  standardWordTable,
  WORD_ALPHABETIC,
  WORD_DELIMITER,
  type SyntaxTable,
} from "./syntax.ts";

for (const [name, value] of Object.entries(ListSyntax)) {
  constant(`zwei:list-${name}`, value, "A character's role in *LIST-SYNTAX-TABLE*.");
}
constant("zwei:word-alphabetic", WORD_ALPHABETIC, "In *WORD-SYNTAX-TABLE*, a character that is part of words.");
constant("zwei:word-delimiter", WORD_DELIMITER, "In *WORD-SYNTAX-TABLE*, a character that separates words.");

primitive("zwei:make-word-syntax-table", "", [], "A new table of the usual word syntax.", () =>
  vectorOf(standardWordTable()),
);

primitive(
  "zwei:make-list-syntax-table",
  "&optional escape",
  [arg.optional(arg.character)],
  "A new table of Lisp's list syntax, in which ESCAPE (normally slash) quotes the next character.",
  (escape) => vectorOf(lispListTable(escape)),
);

primitive("zwei:%readtable-escape", "", [], "The character that quotes the next in the current readtable.", () => {
  return currentReadtable().escape;
});

function tableSetting(name: string): SyntaxTable {
  const table = setting(name);
  if (table instanceof LispArray && table.vector.length >= 256) return table.vector as number[];
  throw new WrongType(table, `a vector of 256 syntax codes, which zwei:${name} must be`);
}

export const wordTable = (): SyntaxTable => tableSetting("*word-syntax-table*");
export const listTable = (): SyntaxTable => tableSetting("*list-syntax-table*");

const paragraphRules = (): ParagraphRules => ({
  starters: codesSetting("*paragraph-delimiter-list*"),
  escapes: codesSetting("*text-justifier-escape-list*"),
  pageDelimiters: codesSetting("*page-delimiter-list*"),
  fillPrefix: codesSetting("*fill-prefix*"),
  oneSpaceEndsSentence: setting("*one-space-ends-sentence*") !== null,
});

/** Declares a motion function that repeats `step`, under the rules that hold when it is called. */
export function motion<Rules>(
  name: string,
  units: string,
  rules: () => Rules,
  step: (text: Text, index: number, direction: number, rules: Rules) => number | undefined,
): void {
  primitive(
    name,
    "bp &optional times stop-at-end",
    [bpArg, arg.optional(arg.integer), arg.optional(arg.boolean)],
    `A bp TIMES ${units} after BP, or before it for a negative number.
If there are too few, NIL, or with STOP-AT-END that end of the text.`,
    (bp, times = 1, stopAtEnd) => {
      const inForce = rules();
      let index: number | undefined = bp.index;
      for (let left = Math.abs(times); left > 0 && index !== undefined; left--) {
        index = step(bp.text, index, Math.sign(times), inForce);
      }
      return bpIn(bp, index ?? (!stopAtEnd ? undefined : times < 0 ? 0 : bp.text.length));
    },
  );
}

const noRules = (): undefined => undefined;

motion("zwei:forward-char", "characters", noRules, (text, index, direction) =>
  index === (direction > 0 ? text.length : 0) ? undefined : index + direction,
);
motion("zwei:forward-line", "line starts", noRules, (text, index, direction) => {
  if (index === (direction > 0 ? text.length : 0)) return undefined;
  return direction > 0 ? Math.min(text.lineEnd(index) + 1, text.length) : text.lineStart(index - 1);
});
motion("zwei:forward-plain-word", "words", wordTable, stepWord);
motion("zwei:forward-sentence", "sentences", paragraphRules, stepSentence);
motion("zwei:forward-paragraph", "paragraphs", paragraphRules, stepParagraph);
motion("zwei:forward-page", "pages", paragraphRules, stepPage);

primitive(
  "zwei:beg-line",
  "bp &optional lines",
  [bpArg, arg.optional(arg.integer)],
  "The start of BP's line, or of the one LINES below it. NIL if there is no such line.",
  (bp, lines = 0) => bpIn(bp, bp.text.lineFrom(bp.index, lines)),
);

primitive(
  "zwei:end-line",
  "bp &optional lines",
  [bpArg, arg.optional(arg.integer)],
  "The end of BP's line, or of the one LINES below it. NIL if there is no such line.",
  (bp, lines = 0) => {
    const index = lines === 0 ? bp.index : bp.text.lineFrom(bp.index, lines);
    return bpIn(bp, index === undefined ? undefined : bp.text.lineEnd(index));
  },
);

for (const [name, direction] of [
  ["forward", 1],
  ["backward", -1],
] as const) {
  primitive(
    `zwei:${name}-over`,
    "characters bp",
    [arg.elements, bpArg],
    `A bp as far ${name} from BP as there are only characters of that list.`,
    (characters, bp) =>
      bpIn(
        bp,
        skip(bp.text, bp.index, direction, (code) => characters.includes(code)),
      ),
  );
}

primitive("zwei:word-char-p", "character", [arg.character], "True if it is part of words here.", (code) =>
  isWordCode(wordTable(), code),
);
