import type { Finding } from "./survey.ts";

export type Surveys = ReadonlyMap<string, readonly Finding[]>;

/** A longer group is shown by its first names; the rest are in the file of reasons. */
const NAMES_SHOWN = 12;

function groupBy(findings: readonly Finding[], keyOf: (finding: Finding) => string): [string, Finding[]][] {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) groups.set(keyOf(finding), [...(groups.get(keyOf(finding)) ?? []), finding]);
  return [...groups];
}

const byTier = (checklist: string, findings: readonly Finding[]): [string, Finding[]][] =>
  groupBy(findings, ({ tier }) => (tier ? `${checklist}, tier ${tier}` : checklist)).sort(([a], [b]) =>
    a.localeCompare(b),
  );

const missing = (findings: readonly Finding[]): Finding[] => findings.filter(({ implemented }) => !implemented);

function score(findings: readonly Finding[]): { count: number; percent: string } {
  const count = findings.length - missing(findings).length;
  return { count, percent: `${(Math.floor((1000 * count) / findings.length) / 10).toFixed(1)}%` };
}

const label = ({ name, owner }: Finding): string => (owner === "-" ? name : `${name} (${owner})`);

/** The counts of a checklist, each followed by what is missing and why. */
export function textReport(checklist: string, findings: readonly Finding[]): string {
  const lines = byTier(checklist, findings).flatMap(([title, tier]) => {
    const { count, percent } = score(tier);
    const groups = groupBy(missing(tier), ({ reason, kind }) => (reason ? `left out: ${reason}` : `MISSING ${kind}`));
    return [
      `${title}: ${count} of ${tier.length} implemented (${percent})`,
      ...groups.map(([heading, group]) => `  ${heading}\n    ${group.map(label).join(", ")}`),
    ];
  });
  return lines.join("\n");
}

const cell = (text: string): string => text.replaceAll("|", "\\|");

function namesCell(group: readonly Finding[]): string {
  const names = [...new Set(group.map(({ name }) => (name.includes("`") ? `\`\` ${name} \`\`` : `\`${name}\``)))];
  const shown = names.slice(0, NAMES_SHOWN).join(", ");
  return cell(names.length > NAMES_SHOWN ? `${shown} and ${names.length - NAMES_SHOWN} more` : shown);
}

/** The tables of docs/compatibility.md. */
export function markdownReport(surveys: Surveys): string {
  const counts = [...surveys]
    .flatMap(([checklist, findings]) => byTier(checklist, findings))
    .map(([title, tier]) => `| ${title} | ${tier.length} | ${score(tier).count} | ${score(tier).percent} |`);
  const sections = [...surveys].flatMap(([checklist, findings]) => {
    const groups = groupBy(missing(findings), ({ reason }) => reason ?? "Not built.");
    if (groups.length === 0) return [];
    const lines = groups.map(([reason, group]) => `| ${cell(reason)} | ${namesCell(group)} |`);
    return ["", `### Left out of ${checklist}`, "", "| Reason | Names |", "| --- | --- |", ...lines];
  });
  return ["| Checklist | Rows | Implemented | Share |", "| --- | --: | --: | --: |", ...counts, ...sections].join("\n");
}
