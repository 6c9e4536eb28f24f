import type { SyntaxTable } from "../motion/syntax.ts";
import { NO_CODES } from "../text/codes.ts";
import { Text } from "../text/text.ts";
import { nextDefun, opensList } from "./context.ts";
import { Scanner } from "./scanner.ts";

/** A top-level form. */
export interface Section {
  readonly start: number;
  readonly end: number;
  /** In upper case, without a package prefix. */
  readonly operator: string;
  /** What a form whose operator starts with "def" defines, as the text spells it; a method is `(:method ...)`. */
  readonly name: string | undefined;
  /** Tells the section from the others of its text, and stays the same while its body is edited. */
  readonly identity: string;
  readonly fingerprint: number;
}

/** Definers whose first argument is the name, or a list that starts with it. */
const NAME_WITH_OPTIONS = new Set(["DEFSTRUCT", "DEFSELECT"]);

/** A definition's name in a form that is the same however it was spelt: no case, packages or extra space. */
export const nameKey = (name: string): string =>
  name
    .toUpperCase()
    .replace(/[^\s():]*:+/g, "")
    .replace(/\s+/g, " ")
    .replace(/\( /g, "(")
    .replace(/ \)/g, ")");

export function findSections(text: Text, table: SyntaxTable): Section[] {
  const sections: Section[] = [];
  const seen = new Map<string, number>();
  let start = opensList(text, 0, table) ? 0 : nextDefun(text, 0, table);
  while (start !== undefined) {
    const next = nextDefun(text, start, table);
    const { operator, name } = readHeading(text, new Scanner(text, table, start + 1, next));
    const scanner = new Scanner(text, table, start + 1, next);
    scanner.finishList();
    const fingerprint = fingerprintOf(text, start, scanner.index);
    const heading = `${operator} ${name === undefined ? fingerprint : nameKey(name)}`;
    const count = seen.get(heading) ?? 0;
    seen.set(heading, count + 1);
    sections.push({ start, end: scanner.index, operator, name, identity: `${heading} ${count}`, fingerprint });
    start = next;
  }
  return sections;
}

/** The sections of a text formatter's input. Each starts with a line that starts with one of `headings`. */
export function findHeadedSections(text: Text, headings: readonly string[]): Section[] {
  const starts: { start: number; operator: string; name: string }[] = [];
  for (let start: number | undefined = 0; start !== undefined; start = text.lineFrom(start, 1)) {
    const first = String.fromCharCode(text.code(start));
    if (!headings.some((heading) => heading.startsWith(first))) continue;
    const line = text.toString(start, Math.min(text.lineEnd(start), start + 200));
    const [, command = "", title = ""] = /^(.[a-z_]+)\*?\s*[{["(]?([^\]}")]*)/i.exec(line) ?? [];
    if (!headings.includes(command.toLowerCase()) || title.trim() === "") continue;
    const name = command.includes("def") ? title.split(" ")[0] : title.trim();
    starts.push({ start, operator: command.slice(1).toUpperCase(), name });
  }
  return starts.map((heading, i) => {
    const end = starts[i + 1]?.start ?? text.length;
    const identity = `${heading.operator} ${heading.name}`;
    return { ...heading, end, identity, fingerprint: fingerprintOf(text, heading.start, end) };
  });
}

function readHeading(text: Text, scanner: Scanner): Pick<Section, "operator" | "name"> {
  const spelling = (start = scanner.start): string => text.toString(start, scanner.index);
  const operator = scanner.next() === "atom" ? nameKey(spelling()) : "";
  if (!operator.startsWith("DEF")) return { operator, name: undefined };
  let token = scanner.next();
  if (token === "open" && NAME_WITH_OPTIONS.has(operator)) token = scanner.next();
  if (token === "atom") return { operator, name: spelling() };
  const inside = scanner.index;
  if (token !== "open" || !scanner.finishList()) return { operator, name: undefined };
  const parts = spelling(inside).replace(/\s+/g, " ");
  if (operator === "DEFWRAPPER") return { operator, name: `(:method ${parts.replace(" ", " :wrapper ")}` };
  return { operator, name: operator === "DEFMETHOD" ? `(:method ${parts}` : `(${parts}` };
}

/** Two independent 32-bit hashes, cut to the 53 bits of a number. */
function fingerprintOf(text: Text, start: number, end: number): number {
  let low = 0x811c9dc5;
  let high = end - start;
  for (let i = start; i < end; i++) {
    const code = text.code(i);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code, 0x5bd1e995) ^ (high >>> 15);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

const LONGEST_SNAPSHOT = 20_000_000;

/** The sections that a text has now, found only when they are asked for: most visits never need them. */
export function sectionsLater(text: Text, find: (text: Text) => Section[]): () => Section[] {
  if (text.length > LONGEST_SNAPSHOT) {
    const now = find(text);
    return () => now;
  }
  let snapshot = text.slice();
  let sections: Section[] | undefined;
  return () => {
    if (!sections) {
      const copy = new Text();
      copy.reset(snapshot);
      sections = find(copy);
      snapshot = NO_CODES;
    }
    return sections;
  };
}

/** What the sections of a text were at some moment, such as when it was read or compiled. */
export class SectionRecord {
  private known: Map<string, number> | undefined;

  constructor(private readonly initial: () => readonly Section[] = () => []) {}

  note(sections: readonly Section[]): void {
    for (const { identity, fingerprint } of sections) this.fingerprints.set(identity, fingerprint);
  }

  hasChanged({ identity, fingerprint }: Section): boolean {
    return this.fingerprints.get(identity) !== fingerprint;
  }

  private get fingerprints(): Map<string, number> {
    return (this.known ??= new Map(this.initial().map(({ identity, fingerprint }) => [identity, fingerprint])));
  }
}
