import { sym } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive } from "../../lisp/runtime/primitive.ts";
import { listTable, motion } from "../motion/primitives.ts";
import { ListSyntax, listSyntaxOf } from "../motion/syntax.ts";
import { bpArg, bpIn, intervalArg, numberSetting, rangeOf } from "../text/arguments.ts";
import { convertRange } from "../text/bp-primitives.ts";
import { downcase, upcase } from "../text/codes.ts";
import { Mark } from "../text/text.ts";
import { contextAt, nextDefun, previousDefun } from "./context.ts";
import { lispMatchSearch } from "./match.ts";
import {
  defunEnd,
  firstImbalance,
  matchingParenthesis,
  stepAtom,
  stepDefun,
  stepDown,
  stepList,
  stepSexp,
  stepUp,
} from "./motion.ts";
import { Scanner } from "./scanner.ts";

motion("zwei:forward-sexp", "expressions", listTable, stepSexp);
motion("zwei:forward-element", "expressions of the same list", listTable, (...step) => stepSexp(...step, true));
motion("zwei:forward-list", "lists", listTable, stepList);
motion("zwei:forward-up-list", "enclosing parentheses", listTable, stepUp);
motion("zwei:forward-down-list", "entered parentheses", listTable, stepDown);
motion("zwei:forward-atom", "atoms", listTable, stepAtom);
motion("zwei:forward-defun", "top-level forms", listTable, stepDefun);

primitive(
  "zwei:lisp-context",
  "bp",
  [bpArg],
  "What BP is inside: :STRING, :COMMENT, :ATOM (within bars or after an escape) or NIL; and a bp where that starts.",
  (bp) => {
    const { inside } = contextAt(bp.text, bp.index, listTable());
    return inside && values(sym(`:${inside.token}`), bpIn(bp, inside.body));
  },
);

primitive(
  "zwei:skip-to-sexp",
  "bp",
  [bpArg],
  "Where the next expression or parenthesis starts, past whitespace and comments.",
  (bp) => {
    const scanner = new Scanner(bp.text, listTable(), bp.index);
    while (scanner.next() === "comment");
    return bpIn(bp, scanner.start);
  },
);

primitive(
  "zwei:defun-around",
  "bp",
  [bpArg],
  "The start and end of the top-level form that holds BP or ends on its line; else of the next; else of the last.",
  (bp) => {
    const { text, index } = bp;
    const table = listTable();
    const previous = previousDefun(text, Math.min(index + 1, text.length), table);
    const isHere = previous !== undefined && text.lineEnd(defunEnd(text, previous, table)) >= index;
    const start = isHere ? previous : (nextDefun(text, index, table) ?? previous);
    return start === undefined ? null : values(bpIn(bp, start), bpIn(bp, defunEnd(text, start, table)));
  },
);

primitive("zwei:matching-parenthesis", "bp", [bpArg], "The partner of the parenthesis beside BP, if any.", (bp) =>
  bpIn(bp, matchingParenthesis(bp.text, bp.index, listTable(), numberSetting("*flash-matching-paren-max-lines*"))),
);

primitive(
  "zwei:first-imbalance",
  "interval",
  [intervalArg],
  "A bp at the first parenthesis or quote that has no partner, and a sentence about it; or NIL.",
  (text) => {
    const found = firstImbalance(text, listTable());
    return found && values(new Mark(text, found.index), lispString(found.problem));
  },
);

primitive(
  "zwei:lisp-match-search",
  "bp pattern reverse",
  [bpArg, arg.text, arg.boolean],
  "The start of the next code like PATTERN, in which ** is any expression and ... any number of them.",
  (bp, pattern, reverse) => bpIn(bp, lispMatchSearch(bp.text, bp.index, reverse ? -1 : 1, pattern, listTable())),
);

primitive(
  "zwei:change-code-case",
  "bp1 bp2 upcase",
  [bpArg, bpArg, arg.boolean],
  "Converts the Lisp code between two bps, but not its strings, comments or quoted characters.",
  (a, b, toUpper) => {
    const { text } = a;
    const table = listTable();
    const [start, end] = rangeOf(a, b);
    const isCode = new Uint8Array(end - start);
    const scanner = new Scanner(text, table, previousDefun(text, start, table) ?? 0, end);
    for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
      if (token === "comment") continue;
      for (let i = scanner.start, quoted = false; i < (token === "atom" ? scanner.index : scanner.body); i++) {
        const syntax = listSyntaxOf(table, text.code(i));
        if (syntax === ListSyntax.slash) i++;
        else if (syntax === ListSyntax["double-quote"]) quoted = !quoted;
        else if (!quoted && i >= start) isCode[i - start] = 1;
      }
    }
    convertRange(a, b, (character, i) => (isCode[i - start] ? (toUpper ? upcase : downcase)(character) : character));
  },
);
