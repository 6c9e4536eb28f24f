import { expect, test } from "vitest";
import { askEach, lispQuestion } from "../../scripts/inventory/checker.ts";
import { readChecklist } from "../../scripts/inventory/checklist.ts";
import { bootMachine } from "../support/machine.ts";

const USES = { function: "funcall", variable: "symeval", flavor: "make-instance" };

test("using a name that needs the original hardware gives an error that says so", async () => {
  const rows = readChecklist("zetalisp").filter(({ tier, kind }) => tier === "x" && USES[kind]);
  const machine = await bootMachine();
  await machine.eval(`
    (defun explained-p (use name)
      (condition-case (error) (progn (funcall use name) nil)
        (error (string-search "original hardware" (send error :report-string)))))`);
  const answers = await askEach(
    machine,
    rows.map((row) => `(or ${lispQuestion(row)} (explained-p '${USES[row.kind]} '${row.name}))`),
  );
  expect(rows.filter((_, i) => !answers[i]).map(({ name }) => name)).toEqual([]);
});

test.each([
  ["(send (fs:user-homedir) :remote-connect)", true],
  ["(send (send (fs:user-homedir) :host) :network-type)", true],
  ["(send (send (fs:user-homedir) :host) :network-typep :chaos)", true],
  ["(send (send (fs:user-homedir) :host) :network-addresses)", true],
  ["(send (fs:user-homedir) :frob)", false],
])("the error for %s names the hardware: %s", async (form, isNamed) => {
  const machine = await bootMachine();
  const report = await machine.value(`(condition-case (e) ${form} (sys:unclaimed-message (send e :report-string)))`);
  expect(report).toContain("unclaimed");
  expect(report.includes("original hardware")).toBe(isNamed);
});
