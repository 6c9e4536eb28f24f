import { Cons, elements, list } from "../data/cons.ts";
import { getProperty, putProperty } from "../data/plist.ts";
import { GLOBAL, KEYWORD, sym } from "../data/standard-packages.ts";
import { lispString } from "../data/strings.ts";
import { Sym } from "../data/symbol.ts";
import type { Value } from "../data/value.ts";

// Where things were defined and what is said about them. Both are alists by kind of definition, on property lists.

export const SOURCE_FILE = sym("sys:fdefine-file-pathname");
SOURCE_FILE.special = true;
SOURCE_FILE.value = null;

const SOURCES = sym(":source-file-name");
const DOCUMENTATION = sym("si:documentation-property");

interface PlistHolder {
  plist: Value;
}

/** The name on host SYS: of a project file: "src/tv/sheets/sheet.lisp" is "SYS:TV.SHEETS;SHEET.LISP". */
export function sysPathname(path: string): string {
  const parts = path.toUpperCase().split("/").slice(1);
  return `SYS:${parts.slice(0, -1).join(".")};${parts.at(-1)}`;
}

/** Credits the definitions that follow to a project file. The bundler puts a call at the top of each module. */
export function noteSourceFile(path: string | null): void {
  SOURCE_FILE.globalCell.value = path === null ? null : lispString(sysPathname(path));
}

function entryFor(holder: PlistHolder, property: Sym, kind: Value): Cons {
  const entries = getProperty(holder, property);
  let entry = elements(entries).find((each): each is Cons => each instanceof Cons && each.car === kind);
  if (!entry) putProperty(holder, property, new Cons((entry = list(kind) as Cons), entries));
  return entry;
}

/** Notes the file being loaded, if any, as the newest source of a definition. */
export function recordSource(holder: PlistHolder, kind: Value): void {
  const file = SOURCE_FILE.value ?? null;
  if (file === null) return;
  const entry = entryFor(holder, SOURCES, kind);
  entry.cdr = list(file, ...elements(entry.cdr).filter((each) => each !== file));
}

/** The file that last gave a definition of this kind, or NIL. */
export function newestSource(holder: PlistHolder, kind: Value): Value {
  const entry = (elements(getProperty(holder, SOURCES)) as Cons[]).find(({ car }) => car === kind);
  return entry?.cdr instanceof Cons ? entry.cdr.car : null;
}

export const sourcesOf = (holder: PlistHolder): Value => getProperty(holder, SOURCES);

/** Only the name of a kind of documentation matters, not its package. */
const documentationKind = (kind: Value): Value =>
  kind instanceof Sym ? (GLOBAL.find(kind.name) ?? KEYWORD.intern(kind.name)) : kind;

export function setDocumentation(holder: PlistHolder, kind: Value, text: Value): void {
  entryFor(holder, DOCUMENTATION, documentationKind(kind)).cdr = text;
}

setDocumentation(
  SOURCE_FILE,
  sym("variable"),
  lispString("The file that is being loaded, to which definitions belong."),
);

export function documentationOf(holder: PlistHolder, kind: Value): Value {
  const entries = elements(getProperty(holder, DOCUMENTATION)) as Cons[];
  return entries.find((entry) => entry.car === documentationKind(kind))?.cdr ?? null;
}
