import { expect, test } from "vitest";
import { checklistNames, readChecklist, readReasons, rowKey } from "../../scripts/inventory/checklist.ts";
import { survey } from "../../scripts/inventory/survey.ts";

test.each(checklistNames().filter(readReasons))("each row of %s is implemented or explained", async (checklist) => {
  const missing = new Set((await survey(checklist)).filter((row) => !row.implemented).map(rowKey));
  const reasons = readReasons(checklist);
  expect([...missing].filter((key) => !reasons.get(key))).toEqual([]);
  expect([...reasons.keys()].filter((key) => !missing.has(key))).toEqual([]);
});

test("every row of a checklist has a kind, a name and an owner", () => {
  const rows = checklistNames().flatMap(readChecklist);
  expect(rows.filter(({ kind, name, owner }) => !kind || !name || !owner)).toEqual([]);
});
