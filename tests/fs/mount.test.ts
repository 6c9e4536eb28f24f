import * as fs from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { mountFolder, mountRoutes } from "../../src/host/real-folder.ts";
import { bootMachine, type TestMachine } from "../support/machine.ts";
import { scratchFolders } from "../support/scratch.ts";

const top = scratchFolders()();
const root = join(top, "project");
const read = (path) => fs.readFileSync(join(root, path), "utf8");
let machine: TestMachine;

beforeAll(async () => {
  fs.mkdirSync(join(root, "src/lib.v2"), { recursive: true });
  fs.mkdirSync(join(top, "project-secrets"));
  const files = {
    Makefile: "all:\n",
    "README.md": "r",
    ".gitignore": "g",
    "src/hack.lisp": "(setq loaded 1)",
    "src/lib.v2/Café x.test.ts": "t",
    "run.sh": "old\r\n",
    "../project-secrets/key.txt": "secret",
  };
  for (const [path, text] of Object.entries(files)) fs.writeFileSync(join(root, path), text);
  fs.chmodSync(join(root, "run.sh"), 0o755);
  fs.symlinkSync("../project-secrets", join(root, "out"));
  fs.symlinkSync("../project-secrets/key.txt", join(root, "key.txt"));
  fs.symlinkSync("../project-secrets/new.txt", join(root, "dangling.txt"));
  fs.symlinkSync("README.md", join(root, "alias.md"));
  machine = await bootMachine(undefined, { mount: await mountFolder(root) });
});
afterAll(() => machine.stop());

test.each([
  ["HOST:Makefile", "HOST:/Makefile"],
  ["host://.gitignore", "HOST:/.gitignore"],
  ["HOST:src//lib.v2//Café x.test.ts", "HOST:/src/lib.v2/Café x.test.ts"],
  ["HOST:src//lib.v2//..//hack.lisp", "HOST:/src/hack.lisp"],
  ["HOST:src;hack.lisp", "HOST:/src/hack.lisp"],
  ["HOST:SRC;HACK.LISP", "HOST:/src/hack.lisp"],
  ["HOST:README.MD", "HOST:/README.md"],
])("%s is %s", async (typed, truename) => {
  expect(await machine.output(`(princ (probef "${typed}"))`)).toBe(truename);
  expect(
    await machine.value(`(let ((p (probef "${typed}"))) (eq (probef (read-from-string (prin1-to-string p))) p))`),
  ).toBe("T");
});

test("files are listed, loaded, written, appended to, renamed and deleted", async () => {
  expect(await machine.output(`(format t "~{~A ~}" (mapcar #'car (cdr (fs:directory-list "HOST:*.md"))))`)).toBe(
    "HOST:/alias.md HOST:/README.md ",
  );
  expect(await machine.value('(progn (load "HOST:src//hack") loaded)')).toBe("1");
  for (const [option, text] of [
    [":new-version", "a"],
    [":rename-and-delete", "b"],
    [":supersede", "c"],
    [":append", "d"],
  ]) {
    await machine.eval(
      `(with-open-file (s "HOST:src//MixedCase.txt" :direction :output :if-exists ${option}) (princ "${text}" s))`,
    );
  }
  await machine.error(`(with-open-file (s "HOST:src//MixedCase.txt" :direction :output) (princ "half" s) (car 5))`);
  expect(read("src/MixedCase.txt")).toBe("cd");
  expect(await machine.error('(renamef "HOST:src//MixedCase.txt" "HOST:Makefile")')).toMatch(/already exists/);
  await machine.eval(
    '(renamef "HOST:src//MixedCase.txt" "HOST:src//other.txt") (copy-file "HOST:src//other.txt" "LM:USER;COPY.TEXT")',
  );
  expect(await machine.get("LM:USER;COPY.TEXT")).toBe("cd");
  await machine.eval('(deletef "HOST:src//other.txt")');
  expect(fs.readdirSync(join(root, "src"))).toEqual(["hack.lisp", "lib.v2"]);
  expect(await machine.error('(fs:create-link "HOST:Makefile" "LM:USER;COPY.TEXT")')).toMatch(/cannot make links/);
  await machine.put("HOST:alias.md", "through the link");
  expect([read("README.md"), fs.lstatSync(join(root, "alias.md")).isSymbolicLink()]).toEqual([
    "through the link",
    true,
  ]);
});

test("ZMACS saves a real file as it was, and notices another program's change", async () => {
  await machine.keys("System E C-X C-F");
  await machine.type("HOST:run.sh\nnew\n");
  await machine.keys("C-X C-S");
  expect([read("run.sh"), fs.statSync(join(root, "run.sh")).mode & 0o777]).toEqual(["new\r\nold\r\n", 0o755]);
  fs.writeFileSync(join(root, "run.sh"), "theirs");
  await machine.type("x");
  await machine.keys("C-X C-S");
  expect(await machine.screenText()).toMatch(/Save anyway/);
  await machine.type("no\n");
  expect(read("run.sh")).toBe("theirs");
  await machine.keys("C-X C-F");
  await machine.type("src/New\ntext");
  await machine.keys("C-X C-S M-X");
  expect(read("src/New")).toBe("text");
  await machine.type("Dired\nHOST:\n");
  expect((await machine.editor()).text).toMatch(/Makefile[^]*README/);
});

test.each([
  '"HOST:..//project-secrets//key.txt"',
  '"HOST:src//..//..//project-secrets//key.txt"',
  '"HOST:..;project-secrets;key.txt"',
  '"HOST:out//key.txt"',
  '"HOST:key.txt"',
  '"HOST:dangling.txt"',
  `(make-pathname :host "HOST" :directory '(".." "PROJECT-SECRETS") :name "KEY" :type "TXT")`,
  `(make-pathname :host "HOST" :directory :root :name "..//PROJECT-SECRETS//KEY" :type "TXT")`,
])("%s is out of reach", async (name) => {
  const refusal = /leads out|inside the mounted folder|link to nothing/;
  expect(await machine.error(`(open ${name})`)).toMatch(refusal);
  expect(await machine.error(`(fs:write-file-text ${name} "x")`)).toMatch(refusal);
  expect(await machine.error(`(deletef ${name})`)).toMatch(refusal);
  expect([fs.readdirSync(join(top, "project-secrets")), read("../project-secrets/key.txt")]).toEqual([
    ["key.txt"],
    "secret",
  ]);
});

test("the server's route takes only a folder's own methods and plain names", async () => {
  const { mount } = mountRoutes(await mountFolder(root));
  for (const request of [
    null,
    ["locate", []],
    ["write", ["a"], "text"],
    ["read", "Makefile"],
    ["read", [".."]],
    ["remove", []],
  ]) {
    await expect(mount(request)).rejects.toThrow();
  }
  expect(await mount(["write", ["Makefile"], new Uint8Array(1), "an old stamp"])).toBeNull();
  expect(read("Makefile")).toBe("all:\n");
  await expect(mountFolder(join(root, "Makefile"))).rejects.toThrow(/no such directory/);
});
