// Builds dist/machine: the machine's bundle, the band, and the sources that host SYS: shows.
// Usage: build-machine.ts [--upto SYSTEM] [--lenient] [--eval FORMS]...
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { formatBand } from "../src/lisp/band/band.ts";
import type * as BuilderModule from "../src/lisp/band/builder.ts";
import type { CompiledFile } from "../src/lisp/band/compile-file.ts";
import { bundleFactory } from "./band/bundle.ts";
import { FileCache } from "./band/file-cache.ts";
import { bandFiles, readSources } from "./band/project-files.ts";
import { lostSlashes } from "./band/spelling.ts";

type Builder = typeof BuilderModule;

const OUTPUT = "dist/machine";

/** A machine with every primitive and no Lisp, to load the system into. */
async function startBuilder(): Promise<Builder> {
  const outfile = ".cache/builder.mjs";
  const contents = 'import "./src/machine/primitives.ts"; export * from "./src/lisp/band/builder.ts";';
  await bundleFactory({ stdin: { contents, resolveDir: "." } }, outfile);
  // `tsx` would transform the bundle again if it were imported.
  const source = readFileSync(outfile, "utf8").replace("export default ", "'use strict';return ");
  return (new Function(source)() as () => Builder)();
}

function compileAll(builder: Builder, paths: string[], sources: Record<string, string>): CompiledFile[] {
  const cache = new FileCache(sources);
  return paths.map((path) => {
    if (!(path in sources)) throw new Error(`${path} is listed in bands/systems but does not exist.`);
    const { file, wasCached } = cache.next(path, () => builder.compileFile(path, sources[path]));
    if (wasCached) builder.loadCompiledFile(file);
    return file;
  });
}

async function main(): Promise<void> {
  const { values: options } = parseArgs({
    options: { upto: { type: "string" }, lenient: { type: "boolean" }, eval: { type: "string", multiple: true } },
  });
  mkdirSync(OUTPUT, { recursive: true });
  const sources = readSources();
  const paths = bandFiles(options.upto);
  const builder = await startBuilder();
  const files = compileAll(builder, paths, sources);
  const faults = [
    ...paths.flatMap((path) => lostSlashes(path, sources[path])),
    ...builder.checkSystem(files.map(({ findings }) => findings)),
  ];
  for (const fault of faults) console.error(fault);
  for (const text of options.eval ?? []) console.log(builder.evaluateText(text).join("\n"));
  if (faults.length > 0 && !options.lenient) throw new Error(`The Lisp has ${faults.length} faults.`);

  // Compressed here, because a static host would send an unknown type as it is.
  writeFileSync(`${OUTPUT}/band.bin`, gzipSync(formatBand(files)));
  writeFileSync(`${OUTPUT}/sources.json`, JSON.stringify(sources));
  await bundleFactory({ entryPoints: ["src/machine/machine.ts"] }, `${OUTPUT}/machine.js`);
}

await main().catch((error: Error) => {
  console.error(error instanceof TypeError || error instanceof ReferenceError ? error.stack : error.message);
  process.exitCode = 1;
});
