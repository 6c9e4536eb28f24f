import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import type { CompiledFile } from "../../src/lisp/band/compile-file.ts";

const FOLDER = ".cache/band";

const layerOf = (path: string): string => path.split("/", 2).join("/") + "/";

/**
 * Compiled files from earlier builds. Any earlier file may define a macro, and TypeScript may define macros and
 * constants, so a file's key covers all the Lisp before it and the TypeScript of the layers reached so far.
 */
export class FileCache {
  private readonly hash = createHash("sha256");
  private readonly layers = new Set<string>();

  constructor(private readonly sources: Readonly<Record<string, string>>) {
    mkdirSync(FOLDER, { recursive: true });
  }

  /** Call once for each file, in load order. `compile` runs only when the cache has no match. */
  next(path: string, compile: () => CompiledFile): { file: CompiledFile; wasCached: boolean } {
    const key = this.advance(path);
    const location = `${FOLDER}/${path.replaceAll("/", "+")}.json`;
    const stored = existsSync(location) ? readFileSync(location, "utf8") : "";
    // The key comes last, so a file that was cut short never matches.
    if (stored.endsWith(key))
      return { file: JSON.parse(stored.slice(0, -key.length)) as CompiledFile, wasCached: true };
    const file = compile();
    writeFileSync(location, JSON.stringify(file) + key);
    return { file, wasCached: false };
  }

  private advance(path: string): string {
    const layer = layerOf(path);
    if (!this.layers.has(layer)) {
      this.layers.add(layer);
      for (const [name, text] of Object.entries(this.sources)) {
        if (name.startsWith(layer) && name.endsWith(".ts")) this.hash.update(text);
      }
    }
    return this.hash.update(path).update(this.sources[path]).copy().digest("hex");
  }
}
