import { checklistNames, readChecklist } from "../inventory/checklist.ts";

/** The names that the manuals write with a package prefix, one a line. */
export function documentedNames(): string {
  const names = checklistNames().flatMap((checklist) => readChecklist(checklist).map(({ name }) => name));
  return [...new Set(names.filter((name) => /^[a-z]+:\S+$/.test(name)))].join("\n").toUpperCase();
}
