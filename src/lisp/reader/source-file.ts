import { textToCodes } from "../data/characters.ts";
import type { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";
import { PACKAGE } from "../packages/registry.ts";
import { PRINT_BASE } from "../printer/variables.ts";
import type { Task } from "../runtime/task.ts";
import { TextSource } from "../streams/character-source.ts";
import { attributeBindings } from "./attribute-bindings.ts";
import { type Attributes, parseAttributeList } from "./attribute-list.ts";
import { Reader } from "./reader.ts";
import { READTABLE } from "./readtable.ts";
import "./sharp-characters.ts";
import "./sharp-control.ts";
import { READ_BASE } from "./variables.ts";

const withoutFontChanges = (text: string): string => text.replace(/ε([\d*ε])/g, (_, next) => (next === "ε" ? "ε" : ""));

/** ITS and TOPS-20 filled out a file's last word with codes 3 or 0, and CP/M with 26. */
const withoutPadding = (text: string): string => text.replace(/(?<=[\s)])[β·≠]+\s*$/, "");

/** The text of a file of Lisp, read a form at a time. Errors give its name and a line. */
export class SourceFile {
  readonly attributes: Attributes;
  /** Where the last form began, from 1. */
  line = 1;
  readonly source: TextSource;

  constructor(text: string, name: string) {
    this.attributes = parseAttributeList(text);
    const codes = textToCodes(withoutPadding(this.attributes.has("FONTS") ? withoutFontChanges(text) : text));
    this.source = new TextSource(codes, 0, codes.length, name);
  }

  /** What to bind around reading. A variable that has no attribute keeps its value, and the file may set it. */
  bindings(): [Sym, Value][] {
    const ambient = [PACKAGE, READTABLE, READ_BASE, PRINT_BASE].map((each): [Sym, Value] => [each, each.value ?? null]);
    return [...new Map([...ambient, ...attributeBindings(this.attributes)])];
  }

  /** The next form, or `undefined` at the end. Given `strayLines`, extra close parentheses are only noted there. */
  *readForm(strayLines?: Set<number>): Task<Value | undefined> {
    const reader = new Reader(this.source);
    if (strayLines) reader.onStrayClose = () => strayLines.add(this.source.lineAt(this.source.position - 1));
    const form = yield* reader.read();
    this.line = this.source.lineAt(reader.start);
    return form;
  }
}

/** The first object in the text, which must hold one. */
export function* readFromText(text: string): Task<Value> {
  const reader = new Reader(new TextSource(textToCodes(text)));
  const object = yield* reader.read();
  if (object === undefined) throw reader.emptyError();
  return object;
}
