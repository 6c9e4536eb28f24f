import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Client } from "../support/client.ts";
import { Drive, HORNET } from "../support/drive.ts";
import { scratchFolders } from "../support/scratch.ts";

const newFolder = scratchFolders();

function hornet(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [HORNET, ...args], {
    encoding: "utf8",
    timeout: 60_000,
  });
  return { status, stdout, stderr };
}

test("a band and a mounted file travel from one disk to another in a zip", () => {
  const [from, to, project] = [newFolder(), newFolder(), newFolder()];
  const zip = join(newFolder(), "disk.zip");
  writeFileSync(join(project, "Hack.lisp"), "(defun answer () 42)");
  expect(hornet("eval", "--disk", from, "--mount", project, '(load "HOST:Hack")', '(disk-save "mine")').status).toBe(0);
  expect(hornet("export", "--disk", from, zip).stdout).toMatch(/^Exported 1 file/);
  const bytes = readFileSync(zip);
  expect(hornet("export", "--disk", from, zip)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/exists already/),
  });
  expect(readFileSync(zip).equals(bytes)).toBe(true);
  expect(hornet("import", "--disk", to, zip).stdout).toBe("Imported 1 file.\n");
  const forms = ["(answer)", '(disk-restore "HORNET")', "(fboundp 'answer)"];
  expect(hornet("eval", "--disk", to, "--band", "mine", ...forms)).toEqual({
    status: 0,
    stdout: "42\nNIL\n",
    stderr: "",
  });
  expect(hornet("eval", "--disk", to, "--band", "yours", "1")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no band YOURS.*MINE/),
  });
  expect(readdirSync(join(to, ".sessions"))).toEqual([]);
});

test("a second process leaves the first its work, and offers to take over", async () => {
  const disk = newFolder();
  const drive = new Drive(["--disk", disk]);
  onTestFinished(() => drive.stop());
  const first = new Client((step) => drive.step(step as object));
  await first.keys("System E");
  await first.type("unsaved");
  const buffers = "(mapcar #'(lambda (b) (send b :string)) zwei:*zmacs-buffer-list*)";
  expect(hornet("eval", "--disk", disk, buffers)).toMatchObject({
    stdout: "NIL\n",
    stderr: expect.stringMatching(/also using.*--take-over/),
  });
  await first.type(" work");
  const second = hornet("eval", "--disk", disk, "--take-over", buffers);
  expect(second).toMatchObject({
    stdout: '("unsaved work")\n',
    stderr: expect.stringMatching(/Recovered unsaved work: Buffer-1/),
  });
  await expect(first.value("1")).rejects.toThrow(/died/);
});
