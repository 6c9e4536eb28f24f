// Installs the locked packages unless they are there, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function isInstalled([folder, { version, optional }]) {
  const manifest = `${folder}/package.json`;
  return folder === "" || optional || (existsSync(manifest) && readJson(manifest).version === version);
}

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Building Hornet needs Node 20.19 or later. This is Node ${process.versions.node}.`);
  process.exit(1);
}

if (!Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  const command = existsSync("node_modules") ? "install --no-save" : "ci";
  const env = { ...process.env, HORNET_BUILDS_NEXT: "yes" };
  const { status } = spawnSync(`npm ${command} --include=dev --no-audit --no-fund`, {
    shell: true,
    stdio: "inherit",
    env,
  });
  process.exit(status ?? 1);
}
