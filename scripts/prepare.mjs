// npm runs this before it packs, and after it installs in a clone, which is how it installs from a git URL.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const { npm_command: command, HORNET_BUILDS_NEXT: buildsNext } = process.env;
const isPacking = command === "pack" || command === "publish";
const isUnbuilt = !existsSync("dist") && existsSync("node_modules/vite");

if (!buildsNext && (isPacking || isUnbuilt)) {
  // The standard output of `npm pack` is the name of its file. A dry run of that must still build.
  const options = { shell: true, stdio: ["ignore", 2, 2], env: { ...process.env, npm_config_dry_run: "" } };
  process.exit(spawnSync("node scripts/install.mjs && npm run -s build", options).status ?? 1);
}
