import { readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";

const readJson = <T>(path: string): T => JSON.parse(readFileSync(path, "utf8")) as T;

/** The Lisp files of the band in load order, as far as the end of `lastSystem`. */
export function bandFiles(lastSystem?: string): string[] {
  const { systems } = readJson<{ systems: string[] }>("bands/hornet.json");
  const count = lastSystem === undefined ? systems.length : systems.indexOf(lastSystem) + 1;
  if (count === 0) throw new Error(`There is no system ${lastSystem}. The systems are: ${systems.join(", ")}.`);
  return systems.slice(0, count).flatMap((name) => readJson<{ files: string[] }>(`bands/systems/${name}.json`).files);
}

/** The text of every Lisp and TypeScript file under src/, by its path. */
export function readSources(): Record<string, string> {
  const paths = readdirSync("src", { recursive: true, encoding: "utf8" })
    .filter((path) => /\.(lisp|ts)$/.test(path))
    .map((path) => `src/${path.replaceAll(sep, "/")}`);
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(path, "utf8")]));
}
