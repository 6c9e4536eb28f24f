import { readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";

const readJson = <T>(path: string): T => JSON.parse(readFileSync(path, "utf8")) as T;

export interface System {
  readonly name: string;
  readonly files: readonly string[];
  /** The systems that must be loaded first, of those loaded on use. */
  readonly needs: readonly string[];
  /** Left out of the boot, and loaded on use. */
  readonly isLate: boolean;
  /** Its code is fetched on use. */
  readonly hasPart: boolean;
}

interface SystemFile {
  readonly files: string[];
  readonly needs?: string[];
  readonly fetchCodeOnUse?: boolean;
}

/** The systems of the band in load order, as far as `lastSystem`. */
export function bandSystems(lastSystem?: string): System[] {
  const { systems, onUse } = readJson<{ systems: string[]; onUse: string[] }>("bands/hornet.json");
  const names = [...systems, ...onUse];
  const count = lastSystem === undefined ? names.length : names.indexOf(lastSystem) + 1;
  if (count === 0) throw new Error(`There is no system ${lastSystem}. The systems are: ${names.join(", ")}.`);
  return names.slice(0, count).map((name) => {
    const { files, needs = [], fetchCodeOnUse = false } = readJson<SystemFile>(`bands/systems/${name}.json`);
    const isLate = onUse.includes(name);
    return { name, files, needs, isLate, hasPart: isLate || fetchCodeOnUse };
  });
}

/** The Lisp files that a boot loads, in order. */
export const bandFiles = (): string[] => bandSystems().flatMap(({ files, isLate }) => (isLate ? [] : files));

/** The text of every Lisp and TypeScript file under src/, by its path. */
export function readSources(): Record<string, string> {
  const paths = readdirSync("src", { recursive: true, encoding: "utf8" })
    .filter((path) => /\.(lisp|ts)$/.test(path))
    .map((path) => `src/${path.replaceAll(sep, "/")}`);
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(path, "utf8")]));
}
