import { beforeAll, expect, test } from "vitest";

const NOTE_COMMANDS = `zwei:(let ((original #'execute-command))
  (fset 'execute-command #'(lambda (command) (putprop command t 'tested-p) (funcall original command))))`;

/** Has the tests of a `describe` run in a style. */
export function useStyle(session, name) {
  beforeAll(async () => {
    await session.machine.eval(NOTE_COMMANDS);
    await session.machine.eval(`(zwei:set-editor-style "${name}")`);
  });
}

/** A prefix never runs by itself, and Set Editor Style has tests of its own. */
export function testNoCommandIsUntested(session) {
  test("the tests above ran each of the style's own commands", async () => {
    const untested = await session.machine.value(`zwei:(loop for (name . command) in (send *editor-style* :commands)
      when (and (symbol-package command) (eq (style-of command) *editor-style*))
        unless (or (get command 'tested-p) (get command 'shift-bits) (eq (shared-command command) 'com-set-editor-style))
          collect name)`);
    expect(untested).toBe("NIL");
  });
}

/**
 * Each row is a text, a script, and what must then hold: a text with or without its point, `{ sees }`, `{ lacks }` or
 * `{ file, is }`. Each starts on the file CASE.TEXT, beside B.TEXT, with nothing killed.
 */
export function testEffects(session, rows, reset = "nil") {
  // Defined once, because compiling it anew would take most of each test's time.
  beforeAll(() =>
    session.machine.eval(`zwei:(defun start-test (file index)
      (setq tv:*kill-history* nil *search-history* nil)
      ${reset}
      (show-windows (list *window*))
      (edit-thing 'reload)
      (edit-thing file)
      (move-point (make-bp *interval* index)))`),
  );
  test.each(rows)("on %j, %j", async (before, script, ...outcomes) => {
    const file = `${session.newDirectory()}CASE.TEXT`;
    await session.machine.put(file, before.replace("‸", ""));
    await session.machine.put(`${session.directory}B.TEXT`, "bee\n");
    await session.machine.eval(`(zwei:call-in-zmacs 'zwei:start-test "${file}" ${before.indexOf("‸")})`);
    await session.run(script.replaceAll("DIR;", session.directory));
    await session.lacks(">>ERROR");
    if (!JSON.stringify(outcomes).includes("Internal error")) await session.lacks("Internal error");
    for (const outcome of outcomes) {
      if (typeof outcome === "string") await session.expectText(outcome);
      else if (outcome.sees) await session.sees(...[outcome.sees].flat());
      else if (outcome.lacks) await session.lacks(outcome.lacks);
      else expect((await session.machine.step({ get: session.directory + outcome.file })).text).toBe(outcome.is);
    }
  });
}

export const numberedLines = (count, point = 1) =>
  Array.from({ length: count }, (_, i) => `${i + 1 === point ? "‸" : ""}line ${i + 1}.\n`).join("");
