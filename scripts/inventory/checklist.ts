import { existsSync, readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../../tests/inventory/", import.meta.url);

/** A line of a checklist. `owner` is "-" where the name belongs to nothing. */
export interface Row {
  readonly kind: string;
  readonly name: string;
  readonly owner: string;
  readonly ref: string;
  readonly tier?: string;
  readonly needs?: string;
}

export const rowKey = ({ kind, name, owner }: Pick<Row, "kind" | "name" | "owner">): string =>
  [kind, name, owner].join("\t");

function readTable<Line>(file: URL): Line[] {
  const [heading, ...lines] = readFileSync(file, "utf8")
    .split("\n")
    .filter((line) => line !== "")
    .map((line) => line.split("\t"));
  return lines.map((fields) => Object.fromEntries(heading.map((column, i) => [column, fields[i]])) as Line);
}

export const checklistNames = (): string[] =>
  readdirSync(FOLDER)
    .filter((file) => file.endsWith(".tsv"))
    .map((file) => file.slice(0, -".tsv".length));

export const readChecklist = (checklist: string): Row[] => readTable(new URL(`${checklist}.tsv`, FOLDER));

/** Why rows are left out, by `rowKey`; `undefined` if the checklist has no such file. */
export function readReasons(checklist: string): Map<string, string> | undefined {
  const file = new URL(`left-out/${checklist}.tsv`, FOLDER);
  if (!existsSync(file)) return undefined;
  return new Map(readTable<Row & { reason: string }>(file).map((line) => [rowKey(line), line.reason]));
}
