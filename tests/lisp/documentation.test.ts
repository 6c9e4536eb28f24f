import { expect, test } from "vitest";
import { lispText } from "../../scripts/inventory/checker.ts";
import { readChecklist } from "../../scripts/inventory/checklist.ts";
import { bootMachine } from "../support/machine.ts";

const KINDS = ["function", "macro", "special-form", "variable"];

test("each function of the language has a lambda list and documentation, and each variable documentation", async () => {
  const names = readChecklist("zetalisp").filter(({ kind }) => KINDS.includes(kind));
  const machine = await bootMachine();
  await machine.eval(`
    (setq names (mapcar #'(lambda (name) (ignore-errors (read-from-string name)))
                        '(${names.map(({ name }) => lispText(name)).join(" ")})))
    (do-local-symbols (name 'global) (push name names))
    (do-local-symbols (name 'system) (push name names))
    (defun undocumented-p (name)
      (or (and (fboundp name) (not (and (cli:listp (arglist name)) (documentation name 'function))))
          (and (boundp name) (not (memq name '(t nil))) (not (documentation name 'variable)))))`);
  expect(await machine.value("(remove-duplicates (subset #'undocumented-p names))")).toBe("NIL");
});
