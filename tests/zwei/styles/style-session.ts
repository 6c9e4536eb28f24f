import { beforeAll, expect, test } from "vitest";
import { useSession } from "../editor-session.ts";

const NOTE_COMMANDS = `zwei:(let ((original #'execute-command))
  (fset 'execute-command #'(lambda (command) (putprop command t 'tested-p) (funcall original command))))`;

/** One machine for a file's tests, in a style. */
export function useStyle(name) {
  const session = useSession();
  beforeAll(async () => {
    await session.machine.eval(NOTE_COMMANDS);
    await session.run(`[Set Editor Style] {${name}\n}`);
  });
  return session;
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
  test.each(rows)("on %j, %j", async (before, script, ...outcomes) => {
    await session.machine.keys("C-G C-G");
    await session.machine.eval(`zwei:(progn (setq tv:*kill-history* nil *search-history* nil) ${reset})`);
    await session.edit(before);
    await session.machine.put(`${session.directory}B.TEXT`, "bee\n");
    await session.run(script.replaceAll("DIR;", session.directory));
    await session.lacks(">>ERROR");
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
