import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { HORNET } from "../support/drive.ts";

test("from a pipe, repl keeps its history, goes on after errors, and downloads into its folder", () => {
  const cwd = mkdtempSync(join(tmpdir(), "hornet-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const input = `(+ 1\r\n 2) (list * "λ")\n(car 5)\n#<x> 'lost\n(readline)\nsome text\n(values)
    (progn (si:download "..//a.txt" "one") (si:download "..//a.txt" "two") (si:hardcopy-string "p") 'sent)`;
  const { status, stdout, stderr } = spawnSync(process.execPath, [HORNET, "repl"], { cwd, input, encoding: "utf8" });
  expect(stdout).toMatch(/^3\n\(3 "λ"\)\n>>ERROR: .*5.*\n>>ERROR: .*#<.*\n"some text"\n(.*\n)*SENT\n$/);
  expect([status, stdout.includes("LOST"), stderr]).toEqual([0, false, expect.stringContaining("wrote Hardcopy.txt")]);
  expect(Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")]))).toEqual({
    "_a.txt": "one",
    "_a (1).txt": "two",
    "Hardcopy.txt": "p",
  });
});

// util-linux's `script` gives the command a terminal.
test.runIf(process.platform === "linux")("in a terminal, repl has line editing, Abort and the debugger", async () => {
  const command = 'stty cols 100 rows 40; exec "$NODE" "$HORNET" repl';
  const env = { ...process.env, NODE: process.execPath, HORNET, TERM: "xterm", SHELL: "/bin/sh" };
  const child = spawn("script", ["--quiet", "--return", "--command", command, "/dev/null"], { env });
  onTestFinished(() => void child.kill());
  let shown = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (shown += stripVTControlCharacters(text)));
  async function exchange(keys, expected) {
    shown = "";
    child.stdin.write(keys);
    await expect.poll(() => shown).toMatch(expected);
  }

  await exchange("", "> ");
  await exchange("* 111 112\x7f1)\x01(\r", /12321\s+> /);
  await exchange("(progn (princ (* 9 9)) (do () (nil)))\r", "81");
  await exchange("\x03", /Back to top level\.\s+> /);
  await exchange("(defun outer (x) (list x missing))(outer 222)\r", /MISSING[^]*→ $/);
  await exchange("\x02", /OUTER[^]*→ $/);
  await exchange("(* x 2)\r", /444[^]*→ $/);
  await exchange("\x1b[5~", /Back to top level\.\s+> /);
  await exchange('(list (y-or-n-p "Well? "))\ry', /\(T\)\s+> /);
  child.stdin.write("\x04");
  expect(await once(child, "exit")).toEqual([0, null]);
});
