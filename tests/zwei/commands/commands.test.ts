import { beforeAll, describe, expect, test } from "vitest";
import { testScripts, useSession } from "../editor-session.ts";
import { ASKING } from "./scripts/asking.ts";
import { BUFFERS } from "./scripts/buffers.ts";
import { CUSTOMIZING } from "./scripts/customizing.ts";
import { DEFINITIONS } from "./scripts/definitions.ts";
import { DIRECTORIES } from "./scripts/directories.ts";
import { EDITING } from "./scripts/editing.ts";
import { FILES } from "./scripts/files.ts";
import { LISP } from "./scripts/lisp.ts";
import { LOOKING } from "./scripts/looking.ts";
import { RUNNING } from "./scripts/running.ts";
import { SEARCHING } from "./scripts/searching.ts";

const session = useSession();

beforeAll(() =>
  session.machine.eval(`
    (defvar *run* nil)
    (let ((execute #'zwei:execute-command))
      (fset 'zwei:execute-command #'(lambda (command) (pushnew command *run*) (funcall execute command))))`),
);

describe.each([
  ["editing", "TEXT", EDITING],
  ["looking", "TEXT", LOOKING],
  ["searching", "TEXT", SEARCHING],
  ["asking", "TEXT", ASKING],
  ["customizing", "TEXT", CUSTOMIZING],
  ["files", "TEXT", FILES],
  ["buffers", "TEXT", BUFFERS],
  ["directories", "TEXT", DIRECTORIES],
  ["lisp", "LISP", LISP],
  ["running", "LISP", RUNNING],
  ["definitions", "LISP", DEFINITIONS],
])("%s", (_, type, scripts) => testScripts(session, type, scripts));

test("pasting", async () => {
  await session.edit("a‸b");
  await session.machine.paste("1\n2");
  await session.expectText("a1\n2‸b");
});

test.each([
  ["Dired", "D", "Dired Delete"],
  ["Bdired", "T", "BDired Transfer"],
  ["Buffer Edit", "K", "Edit Buffers Delete"],
  ["Possibilities", "Return", "Go To Next Possibility"],
  ["Mail", "End", "Exit Com Mail"],
])("choosing %s mode gives its keys", async (mode, key, command) => {
  await session.edit("");
  await session.run(`C-M-X {${mode} Mode\n} Help C ${key}`);
  await session.sees(`${command}, which is`);
});

test("the tests above have run every command of the editor", async () => {
  const neverRun = await session.machine.value(`
    (loop for (name . command) in zwei:*commands*
          for file = (second (assq 'defun (si:get-all-source-file-names command)))
          when (and (string-search "SYS:ZWEI" (string file)) (not (string-search "STYLES." (string file)))
                    (not (memq command *run*)))
            collect name)`);
  expect(neverRun, neverRun).toBe("NIL");
});
