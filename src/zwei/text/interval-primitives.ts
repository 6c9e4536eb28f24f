import { diffArrays } from "diff";
import { FileText } from "../../fs/file-text.ts";
import { Cons, list, listOf } from "../../lisp/data/cons.ts";
import { Cell } from "../../lisp/data/locative.ts";
import { sym } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import type { Sym } from "../../lisp/data/symbol.ts";
import { values, type Result, type Value } from "../../lisp/data/value.ts";
import { arg, argumentType } from "../../lisp/runtime/argument-types.ts";
import { bindCell, bindingDepth, unbindTo } from "../../lisp/runtime/bindings.ts";
import { LispError } from "../../lisp/runtime/errors.ts";
import { constant, primitive, suspendingPrimitive } from "../../lisp/runtime/primitive.ts";
import { callForValues } from "../../lisp/runtime/task.ts";
import { bpArg, bulkCodesArg, intervalArg, rangeOf, setting } from "./arguments.ts";
import { decode } from "./codes.ts";
import { absorbFontChanges, FontSpelling, spellFontChanges } from "./font-changes.ts";
import { LONGEST_TEXT, Mark, Text } from "./text.ts";
import type { Reversal } from "./undo-log.ts";

primitive("zwei:%make-text", "interval", [arg.any], "The storage for a new interval.", (owner) =>
  Object.assign(new Text(), { owner }),
);

constant("zwei:longest-text", LONGEST_TEXT, "How many characters an interval can hold.");

const contentsArg = argumentType("a string or a file's text", (value) =>
  value instanceof FileText ? value : bulkCodesArg.convert(value),
);

/** How the files of texts with fonts spelt their font changes. */
const spellings = new WeakMap<Text, FontSpelling>();

primitive(
  "zwei:%reset-text",
  "interval contents",
  [intervalArg, contentsArg],
  "Gives an interval new text, which is unmodified and cannot be undone.",
  (text, contents) => {
    if (contents instanceof FileText) text.read(contents);
    else text.reset(Array.isArray(contents) ? Uint32Array.from(contents) : contents);
    spellings.delete(text);
  },
);

primitive(
  "zwei:%file-beginning",
  "text",
  [arg.instanceOf("a file's text", FileText)],
  "As much of a file's text as fills any window, without decoding the rest.",
  (contents) => {
    const [first = ""] = contents.pieces();
    return new FileText(first);
  },
);

primitive(
  "zwei:%absorb-font-changes",
  "interval",
  [intervalArg],
  "Turns the ε font changes of a file that was just read into the fonts of its characters.",
  (text) => {
    const spelt = text.slice();
    text.reset(absorbFontChanges(spelt));
    spellings.set(text, new FontSpelling(spelt));
  },
);

primitive(
  "zwei:%file-text",
  "bp1 bp2 with-font-changes",
  [bpArg, bpArg, arg.boolean],
  "The text between two bps, ready to be written to a file. A whole text is not copied: it is read as it is written.",
  (a, b, withFonts) => {
    const { text } = a;
    const [start, end] = rangeOf(a, b);
    if (withFonts) return new FileText(decode(spellFontChanges(text.slice(start, end), spellings.get(text))));
    return end - start === text.length ? text.asFileText() : new FileText(text.toString(start, end));
  },
);

primitive("zwei:%modified-p", "interval", [intervalArg], "True if it has unsaved changes.", (text) => text.modified);
primitive("zwei:%version", "interval", [intervalArg], "A number that each change raises.", (text) => text.version);
primitive("zwei:%read-only-p", "interval", [intervalArg], "True if it refuses changes.", (text) => text.readOnly);
primitive("zwei:interval-line-count", "interval", [intervalArg], "Its line ends plus one.", (text) => text.lineCount);

primitive(
  "zwei:%set-modified",
  "interval flag",
  [intervalArg, arg.boolean],
  "Says whether it has unsaved changes.",
  (text, flag) => void (text.modified = flag),
);

primitive(
  "zwei:%set-read-only",
  "interval flag",
  [intervalArg, arg.boolean],
  "Says whether it refuses changes.",
  (text, flag) => void (text.readOnly = flag),
);

// Undoing

primitive(
  "zwei:begin-undo-batch",
  "interval kind &optional resume",
  [intervalArg, arg.text, arg.optional(arg.boolean)],
  "Makes the command's coming edits one thing to undo, called KIND. RESUME adds them to the last batch of that kind.",
  (text, kind, resume) => text.log.begin(kind, resume),
);

primitive("zwei:%end-undo-command", "interval", [intervalArg], "Tells the undo log that a command is over.", (text) => {
  text.log.endCommand();
  text.log.recordsSmallChanges = setting("*undo-save-small-changes*") !== null;
});

primitive("zwei:discard-undo-information", "interval", [intervalArg], "Forgets how to undo and redo.", (text) =>
  text.log.clear(),
);

primitive("zwei:discard-redo-information", "interval", [intervalArg], "Forgets how to redo.", (text) =>
  text.log.clearRedo(),
);

const kindOf = ({ kind }: { kind: string | undefined }): Value => lispString(kind ?? "Small change");

const describe = (text: Text, reversal: Reversal | undefined): Result =>
  reversal ? values(kindOf(reversal), new Mark(text, reversal.start), new Mark(text, reversal.end)) : null;

primitive(
  "zwei:%reverse-change",
  "interval redo",
  [intervalArg, arg.boolean],
  "Undoes or redoes a batch. Returns its kind and the bps around it, or NIL if there is none.",
  (text, redo) => {
    text.checkWritable();
    return describe(text, redo ? text.log.redo() : text.log.undo());
  },
);

primitive(
  "zwei:%undo-within",
  "bp1 bp2",
  [bpArg, bpArg],
  "Like %REVERSE-CHANGE for the last change between two bps, but :BLOCKED if a later one crosses them.",
  (a, b) => {
    a.text.checkWritable();
    const reversal = a.text.log.undoWithin(...rangeOf(a, b));
    return reversal === "blocked" ? sym(":blocked") : describe(a.text, reversal);
  },
);

primitive(
  "zwei:%next-reversal",
  "interval redo",
  [intervalArg, arg.boolean],
  "The kind of the batch that undoing or redoing would reverse, and whether there were edits since the last undo.",
  ({ log }, redo) => {
    const next = redo ? log.nextRedo : log.nextUndo;
    return next && values(kindOf(next), log.editedSinceUndo ? sym("t") : null);
  },
);

// Local variables

const localCells = new WeakMap<Text, Map<Sym, Cell>>();

function localsOf(text: Text): Map<Sym, Cell> {
  let locals = localCells.get(text);
  if (!locals) localCells.set(text, (locals = new Map<Sym, Cell>()));
  return locals;
}

suspendingPrimitive(
  "zwei:%call-with-variables",
  "variables function",
  [arg.elements, arg.any],
  "Calls FUNCTION with each variable bound to its own global cell, so that %USE-VARIABLES affects no other process.",
  function* (variables, fn) {
    const depth = bindingDepth();
    for (const variable of variables as Sym[]) bindCell(variable, variable.globalCell);
    try {
      return values(...(yield* callForValues(fn, [])));
    } finally {
      unbindTo(depth);
    }
  },
);

primitive(
  "zwei:%use-variables",
  "variables interval",
  [arg.elements, intervalArg],
  "Makes each bound variable be the interval's own if it has one, and otherwise the global one.",
  (variables, text) => {
    const locals = localsOf(text);
    for (const variable of variables as Sym[]) variable.cell = locals.get(variable) ?? variable.globalCell;
  },
);

primitive(
  "zwei:%set-local",
  "interval variable &optional value",
  [intervalArg, arg.symbol, arg.optional(arg.any)],
  "Gives an interval its own value of a variable. Without a value, takes it away.",
  (text, variable, value) => {
    if (value === undefined) localsOf(text).delete(variable);
    else localsOf(text).set(variable, new Cell(value));
  },
);

primitive("zwei:local-variables", "interval", [intervalArg], "An alist of the interval's own variables.", (text) =>
  listOf([...localsOf(text)].map(([variable, cell]) => new Cons(variable, cell.value ?? null))),
);

// Comparing

const MOST_DIFFERENCES = 5000;

primitive(
  "zwei:differing-lines",
  "interval1 interval2",
  [intervalArg, intervalArg],
  "A list of (start1 end1 start2 end2): the line numbers of each run in which two intervals differ.",
  (a, b) => {
    const linesOf = (text: Text): string[] => text.toString().match(/[^\n]*\n|[^\n]+/g) ?? [];
    const changes = diffArrays(linesOf(a), linesOf(b), { maxEditLength: MOST_DIFFERENCES });
    if (!changes) throw new LispError(`They differ in more than ${MOST_DIFFERENCES} lines.`, [], "zwei:barf");
    const runs: number[][] = [];
    let [first, second] = [0, 0];
    let run: number[] | undefined;
    for (const { added, removed, count } of changes) {
      if (!added && !removed) run = undefined;
      else if (!run) runs.push((run = [first, first, second, second]));
      if (!added) first += count;
      if (!removed) second += count;
      if (run) [run[1], run[3]] = [first, second];
    }
    return listOf(runs.map((each) => list(...each)));
  },
);
