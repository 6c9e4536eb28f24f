import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";

const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
// Settings that `npm run` passes down would aim the installation at this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name)),
);

const PROGRAM = `import { boot, type Hornet } from "hornet";
import type { MountOptions } from "hornet/browser";

export const options: MountOptions = { bar: false };
const machine: Hornet = await boot({ disk: "disk" });
await machine.put("LM:USER;A.LISP", "(defun half (n) (// n 2))");
const values: readonly string[] = await machine.eval('(load "a") (half 84)');
// @ts-expect-error There is no such step.
const { error } = await machine.step({ frob: true });
console.log(values[0], error !== undefined);
await machine.stop();
`;

const run = (cwd, command, args, input = "") =>
  execFileSync(command, args, { cwd, env, input, encoding: "utf8", stdio: "pipe" });

/** The last commit, packed in a clone, so that the build does not disturb other tests. */
function tarball(folder) {
  run(folder, "git", ["clone", "--quiet", PROJECT, "clone"]);
  return join(folder, "clone", run(join(folder, "clone"), "npm", ["pack", "--silent"]).trim());
}

test.each([
  ["npm pack", tarball],
  ["a git URL", () => `git+${pathToFileURL(PROJECT)}`],
])("installed from %s in an empty folder, the commands and the API work", { timeout: 900_000 }, async (_, source) => {
  const folder = mkdtempSync(join(tmpdir(), "hornet-"));
  onTestFinished(() => rmSync(folder, { recursive: true }), 120_000);
  const home = join(folder, "empty");
  mkdirSync(home);
  run(home, "npm", ["install", "--prefix", ".", "--prefer-offline", "--no-audit", "--no-fund", source(folder)]);

  const hornet = join(home, "node_modules/.bin/hornet");
  expect(run(home, hornet, ["eval", "(* 6 7)"])).toBe("42\n");
  expect(run(home, hornet, ["repl"], "(* 6 7)")).toBe("42\n");
  expect(run(home, hornet, ["drive"], '{"keys": "System E"}\n{"screen": "text"}\n')).toContain("ZMACS");

  const server = spawn(hornet, ["serve", "--port", "0"], { cwd: home });
  onTestFinished(() => void server.kill());
  const [url] = /http:\S+/.exec(String(await once(server.stdout, "data")));
  const [, script] = /src="(.*?\.js)"/.exec(await (await fetch(url)).text());
  expect((await fetch(new URL(script, url))).status).toBe(200);

  writeFileSync(join(home, "program.mts"), PROGRAM);
  run(home, join(PROJECT, "node_modules/.bin/tsc"), ["--strict", "--module", "nodenext", "program.mts"]);
  expect(run(home, process.execPath, ["program.mjs"])).toBe("42 true\n");
});
