import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

/** Makes a test of each row, in one machine: a form and its printed value, or a pattern for its error message. */
export function testExamples(rows: [string, string | RegExp][]): void {
  let machine;
  beforeAll(async () => void (machine = await bootMachine()));
  afterAll(() => machine.stop());
  test.each(rows)("%s", async (form, expected) => {
    if (expected instanceof RegExp) expect(await machine.error(form)).toMatch(expected);
    else expect(await machine.value(form)).toBe(expected);
  });
}
