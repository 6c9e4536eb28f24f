import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { build } from "esbuild";

const WORKER = "service-worker.js";

/** Writes the service worker that keeps all the files of the site in `folder`. */
export async function writeServiceWorker(folder: string): Promise<void> {
  const hashOf = (path: string): string =>
    createHash("sha256")
      .update(readFileSync(join(folder, path)))
      .digest("base64");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path !== WORKER && statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"))
    .sort()
    // An asset's name has its hash already, and so the copy that the page fetched will do.
    .map((url) => ({ url, revision: url.startsWith("assets/") ? null : hashOf(url) }));
  await build({
    entryPoints: ["src/console/offline/service-worker.ts"],
    outfile: join(folder, WORKER),
    bundle: true,
    minify: true,
    define: { RELEASE_FILES: JSON.stringify(files), "process.env.NODE_ENV": '"production"' },
  });
}
