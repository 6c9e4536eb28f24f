import { CODE_MASK, codeToText } from "../data/characters.ts";
import { listOf } from "../data/cons.ts";
import { bool, sym } from "../data/standard-packages.ts";
import { lispString } from "../data/strings.ts";
import { type Value, values } from "../data/value.ts";
import { nameOf } from "../packages/definition.ts";
import { arg, argumentType } from "../runtime/argument-types.ts";
import { LispError } from "../runtime/errors.ts";
import { primitive } from "../runtime/primitive.ts";
import { ListFrame } from "./frames.ts";
import { Reader } from "./reader.ts";
import {
  codeOf,
  currentReadtable,
  findReadtable,
  INITIAL_COMMON_LISP_READTABLE,
  INITIAL_READTABLE,
  macroName,
  namedReadtables,
  Readtable,
  Syntax,
  upcase,
} from "./readtable.ts";
import { ENCLOSING_READER } from "./variables.ts";

const readtable = arg.instanceOf("a readtable", Readtable);
const optionalTable = arg.optional(readtable);
const optionalFlag = arg.optional(arg.boolean);

/** A character, or a string or symbol of one. */
const character = argumentType("a character", (value) => {
  const text = arg.text.convert(value);
  if (text !== undefined) return [...text].length === 1 ? codeOf(text) : undefined;
  const code = arg.character.convert(value);
  return code === undefined ? undefined : code & CODE_MASK;
});

function writable(table = currentReadtable()): Readtable {
  if (table !== INITIAL_READTABLE && table !== INITIAL_COMMON_LISP_READTABLE) return table;
  throw new LispError("An initial readtable cannot be changed. Change a copy of it.");
}

primitive("readtablep", "object", [arg.any], "Whether OBJECT is a readtable.", (object) => object instanceof Readtable);

primitive(
  "copy-readtable",
  "&optional from-readtable to-readtable",
  [
    arg.optional(
      argumentType("a readtable", (x) => (x === null ? INITIAL_COMMON_LISP_READTABLE : readtable.convert(x))),
    ),
    optionalTable,
  ],
  "Copies a readtable, the current one unless given, into a new one or TO-READTABLE. NIL is Common Lisp's.",
  (from = currentReadtable(), to) => from.copyInto(to && writable(to)),
);

primitive("si:find-readtable-named", "name", [arg.text], "The readtable called NAME, or NIL.", findReadtable);
primitive("si:rdtbl-names", "readtable", [readtable], "The names of READTABLE.", ({ names }) =>
  listOf(names.map(lispString)),
);
primitive("si:set-rdtbl-names", "readtable names", [readtable, arg.elements], "Names READTABLE.", (table, names) => {
  table.names = names.map(nameOf);
  namedReadtables.add(table);
  return listOf(names);
});

function defineCopySyntax(name: string, standard: Readtable): void {
  primitive(
    name,
    "to-char from-char &optional to-readtable from-readtable",
    [character, character, optionalTable, optionalTable],
    "Gives TO-CHAR the syntax that FROM-CHAR has in FROM-READTABLE, the initial one unless given.",
    (to, from, toTable, fromTable = standard) => {
      let syntax = fromTable.syntaxOf(from);
      // To Common Lisp a colon is a constituent like any other, and what a constituent does is fixed.
      if (standard.commonLisp && (syntax === Syntax.Constituent || syntax === Syntax.PackageMarker)) {
        syntax = to === codeOf(":") ? Syntax.PackageMarker : Syntax.Constituent;
      }
      const dispatchTable = fromTable.dispatchTables.get(from);
      const table = writable(toTable);
      table.setSyntax(to, syntax, fromTable.macros.get(from));
      if (dispatchTable) table.dispatchTables.set(to, new Map(dispatchTable));
      return true;
    },
  );
}

defineCopySyntax("set-syntax-from-char", INITIAL_READTABLE);
defineCopySyntax("cli:set-syntax-from-char", INITIAL_COMMON_LISP_READTABLE);

primitive(
  "set-character-translation",
  "from-char to-char &optional readtable",
  [character, character, optionalTable],
  "Makes an unescaped FROM-CHAR in a symbol read as TO-CHAR.",
  (from, to, table) => writable(table).setTranslation(from, to),
);

const DESCRIPTIONS: Readonly<Record<string, Syntax | undefined>> = {
  ALPHABETIC: Syntax.Constituent,
  BREAK: Syntax.Break,
  WHITESPACE: Syntax.Whitespace,
  SINGLE: Syntax.Single,
  ESCAPE: Syntax.Escape,
  SLASH: Syntax.Escape,
  "MULTIPLE-ESCAPE": Syntax.MultipleEscape,
  VERTICALBAR: Syntax.MultipleEscape,
  "CHARACTER-CODE-ESCAPE": Syntax.OctalEscape,
  CIRCLECROSS: Syntax.OctalEscape,
};

primitive(
  "set-syntax-from-description",
  "char description &optional readtable",
  [character, arg.text, optionalTable],
  "Gives CHAR a kind of syntax, such as SI:ALPHABETIC, SI:WHITESPACE, SI:SINGLE or SI:ESCAPE.",
  (code, description, table) => {
    const syntax = DESCRIPTIONS[description];
    if (syntax === undefined) throw new LispError(`The syntax must be one of ${Object.keys(DESCRIPTIONS).join(", ")}.`);
    writable(table).setSyntax(code, syntax);
    return true;
  },
);

function setMacro(code: number, macro: Value, nonTerminating?: boolean, table?: Readtable): true {
  writable(table).setSyntax(code, nonTerminating ? Syntax.NonTerminatingMacro : Syntax.Macro, macro);
  return true;
}

primitive(
  "set-macro-character",
  "char function &optional non-terminating-p readtable",
  [character, arg.any, optionalFlag, optionalTable],
  "Makes CHAR read as the values of FUNCTION, which gets the stream and CHAR.",
  setMacro,
);

primitive(
  "get-macro-character",
  "char &optional readtable",
  [character, optionalTable],
  "The function of the macro character CHAR, or NIL; and whether it can stand inside a symbol.",
  (code, table = currentReadtable()) =>
    values(table.macros.get(code) ?? null, bool(table.syntaxOf(code) === Syntax.NonTerminatingMacro)),
);

primitive(
  "make-dispatch-macro-character",
  "char &optional non-terminating-p readtable",
  [character, optionalFlag, optionalTable],
  "Makes CHAR a macro character like #, whose meaning depends on the character after it.",
  (code, nonTerminating, table) => {
    setMacro(code, sym(macroName("dispatch")), nonTerminating, table);
    writable(table).dispatchTables.set(code, new Map());
    return true;
  },
);

function dispatchTableOf(code: number, table: Readtable): Map<number, Value> {
  const found = table.dispatchTables.get(code);
  if (!found) throw new LispError(`"${codeToText(code)}" is not a dispatching macro character.`);
  return found;
}

primitive(
  "set-dispatch-macro-character",
  "char subchar function &optional readtable",
  [character, character, arg.any, optionalTable],
  "Makes CHAR and SUBCHAR read as the values of FUNCTION, which gets the stream, SUBCHAR and any number between them.",
  (code, subcode, macro, table) => {
    if (subcode >= 48 && subcode <= 57) throw new LispError("A digit cannot follow a dispatching macro character.");
    const macros = dispatchTableOf(code, writable(table));
    if (macro === null) macros.delete(upcase(subcode));
    else macros.set(upcase(subcode), macro);
    return true;
  },
);

primitive(
  "get-dispatch-macro-character",
  "char subchar &optional readtable",
  [character, character, optionalTable],
  "The function for SUBCHAR after the dispatching macro character CHAR, or NIL.",
  (code, subcode, table = currentReadtable()) => dispatchTableOf(code, table).get(upcase(subcode)),
);

primitive(
  "si:character-syntax",
  "char",
  [character],
  "What CHAR is in the current readtable, such as :WHITESPACE or :ESCAPE; and what it is translated to.",
  (code) => {
    const table = currentReadtable();
    const [name] = Object.entries(Syntax).find(([, syntax]) => syntax === table.syntaxOf(code)) as [string, Syntax];
    return values(sym(`:${name.replace(/\B[A-Z]/g, "-$&")}`), table.translate(code));
  },
);

const enclosingFrame = (): unknown =>
  ENCLOSING_READER.value instanceof Reader ? ENCLOSING_READER.value.frames.at(-1) : null;

primitive("si:list-being-read", "", [], "For a macro character: the list so far, :TOPLEVEL or :AFTER-DOT.", () => {
  const frame = enclosingFrame();
  if (!(frame instanceof ListFrame)) return sym(":toplevel");
  return frame.dot === "none" ? frame.items : sym(":after-dot");
});

primitive("si:replace-list-being-read", "list", [arg.list], "For a macro character: goes on from LIST.", (items) => {
  const frame = enclosingFrame();
  if (frame instanceof ListFrame && frame.dot === "none") frame.replace(items);
});
