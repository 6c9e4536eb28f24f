// Runs cases on the built machine, says why each one fails, and brings tests/cases/not-passing.txt up to date.
// Usage: npm run cases:refresh -- [ID-PREFIX...]
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { messageOf } from "../src/machine/error-message.ts";
import { caseFiles, faultOf, NOT_PASSING_FILE, notPassing, readCases } from "../tests/support/cases.ts";
import { Drive } from "../tests/support/drive.ts";

const prefixes = process.argv.slice(2);
const all = caseFiles().flatMap(readCases);
const chosen = all.filter(({ id }) => prefixes.length === 0 || prefixes.some((prefix) => id.startsWith(prefix)));
const before = notPassing();
const failing = new Set(before);

const queue = chosen.values();
async function work(): Promise<void> {
  const drive = new Drive();
  for (const each of queue) {
    const fault = await faultOf(each, drive).catch(messageOf);
    if (fault === undefined) failing.delete(each.id);
    else {
      failing.add(each.id);
      console.log(`${each.id} (${each.ref})\n${fault.replace(/^(.{0,400}).*/gm, "  $1")}`);
    }
  }
  drive.stop();
}
await Promise.all(Array.from({ length: availableParallelism() }, work));

const ids = all.map(({ id }) => id).filter((id) => failing.has(id));
writeFileSync(NOT_PASSING_FILE, ids.map((id) => `${id}\n`).join(""));
const failed = chosen.filter(({ id }) => failing.has(id)).length;
console.log(`${chosen.length - failed} of ${chosen.length} cases pass.`);
const broken = ids.filter((id) => !before.has(id));
if (broken.length > 0) console.log(`Newly on the list, so check before you commit it: ${broken.join(" ")}`);
