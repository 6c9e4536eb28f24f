import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { version } from "../../package.json";
import { HORNET } from "../support/drive.ts";

const folder = mkdtempSync(join(tmpdir(), "hornet-"));
afterAll(() => rmSync(folder, { recursive: true }));

function hornet(args, input = "") {
  const options = { cwd: folder, input, encoding: "utf8", timeout: 50_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [HORNET, ...args], options);
  return { status, stdout, stderr };
}

const succeeds = (stdout) => ({ status: 0, stdout, stderr: "" });
const fails = (why, stdout = "") => ({ status: 1, stdout, stderr: expect.stringMatching(why) });

test("--help and --version", () => {
  expect(hornet(["--help"])).toEqual(succeeds(expect.stringContaining("hornet drive")));
  expect(hornet(["--version"])).toEqual(succeeds(`${version}\n`));
});

test.each([
  [["frob"], /no command "frob"/],
  [["--frob"], /no option --frob/],
  [["serve", "--port", "http"], /not a port/],
  [["drive", "--disk"], /needs a value/],
  [["eval"], /one or more forms/],
  [["run", "missing.lisp"], /missing\.lisp: no such file/],
])("%j is refused", (args, why) => {
  expect(hornet(args)).toEqual(fails(why));
});

test("eval prints each form's output and values, and stops at an error", () => {
  expect(hornet(["eval", "(setq x 2)", "(princ 'hi) (values x 1\\2)", "-5"])).toEqual(succeeds("2\nHI\n2\n1\\2\n-5\n"));
  expect(hornet(["eval", "1", "(car 2)", "3"])).toEqual(fails(/2 is not a list/, "1\n"));
});

test("a program reads the standard input, and is told of its end", () => {
  expect(hornet(["eval", "(list (read) (readline))"], "(a) b c\n")).toEqual(succeeds('((A) " b c")\n'));
  expect(hornet(["eval", "(read)"])).toEqual(fails(/end/i));
});

test("run loads a file by its attribute line, in a period encoding too", () => {
  writeFileSync(join(folder, "old.lisp"), ';-*- Base: 8 -*-\n(format t "~D ~A~%" 100 (\x1a 1 2))\n');
  expect(hornet(["run", "old.lisp"])).toEqual(succeeds("64 T\n"));
});

test("run reports an error after the output so far", () => {
  writeFileSync(join(folder, "bad.lisp"), "(princ 'before)\n(list 1\n");
  expect(hornet(["run", "bad.lisp"])).toEqual(fails(/bad\.lisp.*2|2.*bad\.lisp/, "BEFORE"));
});

test("drive answers every line in order, malformed ones too, and ends with its input", () => {
  const { status, stdout } = hornet(["drive"], '{"eval": "(+ 1\n\n[]\r\n{"eval": "(string-length \\"\u2028\\")"}');
  expect([status, ...stdout.trim().split("\n").map(JSON.parse)]).toEqual([
    0,
    { error: expect.stringContaining("not JSON") },
    { error: expect.stringContaining("object") },
    { values: ["1"], output: "" },
  ]);
});

test("--disk keeps files from one run to the next", () => {
  hornet(["drive", "--disk", "disk"], '{"put": "LM:USER;A.LISP", "text": "(princ 42)"}\n');
  expect(hornet(["eval", "--disk", "disk", '(load "LM:USER;A.LISP" :verbose nil) (values)'])).toEqual(succeeds("42\n"));
});

test("serve is the default, prints its loopback address, and says when the port is taken", async () => {
  const server = spawn(process.execPath, [HORNET, "--port", "0"]);
  onTestFinished(() => void server.kill());
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(server.stdout, "data")));
  expect(await (await fetch(url)).text()).toContain("<title>Hornet</title>");
  expect((await fetch(`${url}..%2Fhost%2Fhornet.js`)).status).toBe(404);
  expect(hornet(["serve", "--port", port])).toEqual(fails(/in use/));
});
