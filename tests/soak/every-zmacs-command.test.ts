import { expect, test } from "vitest";
import { useSession } from "../zwei/editor-session.ts";

const session = useSession();

/** These leave the editor, or wait for the mouse or for Lisp input. */
const NOT_RUN = /^(Quit|.* And Exit|Break|Trace|Mouse Menu|Split Screen|Kill Or Save Buffers|Change File Properties)$/;

test.each([
  ["an empty buffer", "", "", "\n\n"],
  ["Lisp with a region", "(defun f (x)\n  (list x ‸12)) ;z\n", "M-@ C-2", "list\nlist\n"],
])("in %s, each command works or fails with a plain message", { timeout: 600_000 }, async (_, text, keys, answers) => {
  const names = await session.machine.output(
    `zwei:(format t "~{~A~%~}" (mapcar #'car (available-commands (comtab-chain *zmacs-comtab*))))`,
  );
  const faults = [];
  for (const name of names.split("\n").filter((each) => each && !NOT_RUN.test(each))) {
    await session.edit(text, "LISP");
    // Ztop asks nothing, and would rightly evaluate the answers.
    await session.run(`${keys} M-X {${name}} C-Return {${name.includes("Ztop") ? "(list)" : answers}}`);
    const error = /^>>[A-Z].*\n.*/m.exec(await session.machine.screenText());
    if (error) faults.push(`${name}: ${error[0]}`);
  }
  expect(names.split("\n").length).toBeGreaterThan(350);
  expect(faults, faults.join("\n")).toEqual([]);
});
