import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

// An example starts in the first column and may go on in indented lines. It is one of:
//   forms ==> the printed values, after any output in «»
//   forms !! a part of the error's message
//   forms that must merely succeed
const FOLDER = new URL("examples/", import.meta.url);

test.each(readdirSync(FOLDER))("%s", async (file) => {
  const machine = await bootMachine();
  const examples = readFileSync(new URL(file, FOLDER), "utf8").split(/\n(?=\S)/);
  for (const example of examples.filter((each) => !each.startsWith(";"))) {
    const [forms, kind, expected] = example.trim().split(/\s+(==>|!!)\s+/);
    const { error, output, values } = await machine.step({ eval: forms, ms: 60_000 });
    if (kind === "!!") expect.soft(error, forms).toContain(expected);
    else if (!kind || error !== undefined) expect.soft(error, forms).toBeUndefined();
    else expect.soft((output ? `«${output.replaceAll("\n", "¶")}»` : "") + values.join(" "), forms).toBe(expected);
  }
});
