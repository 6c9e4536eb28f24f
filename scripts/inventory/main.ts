// npm run inventory [-- CHECKLIST...] [--write]
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { format, resolveConfig } from "prettier";
import { checklistNames } from "./checklist.ts";
import { markdownReport, type Surveys, textReport } from "./report.ts";
import { type Finding, hasChecker, survey } from "./survey.ts";

const PAGE = fileURLToPath(new URL("../../docs/compatibility.md", import.meta.url));
const MARKER = "<!-- The rest is written by `npm run inventory -- --write`. -->";

async function writePage(surveys: Surveys): Promise<void> {
  const page = `${readFileSync(PAGE, "utf8").split(MARKER)[0]}${MARKER}\n\n${markdownReport(surveys)}\n`;
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

function refuse(problem: string): never {
  console.error(problem);
  process.exit(2);
}

const { values, positionals } = parseArgs({ options: { write: { type: "boolean" } }, allowPositionals: true });
const known = checklistNames();
const unknown = positionals.find((name) => !known.includes(name));
if (unknown !== undefined) refuse(`There is no checklist ${unknown}. There are: ${known.join(", ")}.`);
if (values.write && positionals.length > 0) refuse("--write surveys every checklist, so it takes no names.");

const surveys = new Map<string, Finding[]>();
for (const checklist of positionals.length > 0 ? positionals : known) {
  if (!hasChecker(checklist)) {
    console.log(`${checklist}: not surveyed, as there is no scripts/inventory/checkers/${checklist}.ts`);
    continue;
  }
  const findings = await survey(checklist);
  surveys.set(checklist, findings);
  console.log(textReport(checklist, findings));
}
if (values.write) await writePage(surveys);
