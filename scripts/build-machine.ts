// Builds dist/machine: the machine's bundle, the band and its parts, and the sources that host SYS: shows.
// Usage: build-machine.ts [--upto SYSTEM] [--lenient] [--eval FORMS]...
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import type * as BuilderModule from "../src/lisp/band/builder.ts";
import type { CompiledFile } from "../src/lisp/band/compile-file.ts";
import type { Machine } from "../src/machine/supervisor.ts";
import { ASSETS } from "./band/assets.ts";
import { functionsOfBoot } from "./band/boot-trace.ts";
import { bundleFactory } from "./band/bundle.ts";
import { FileCache } from "./band/file-cache.ts";
import { type CompiledSystem, Layout } from "./band/layout.ts";
import { bandSystems, readSources } from "./band/project-files.ts";
import { lostSlashes } from "./band/spelling.ts";

type Builder = typeof BuilderModule;

const OUTPUT = "dist/machine";

/** Evaluates a bundle. `tsx` would transform it again if it were imported. */
function instantiate<Exports>(path: string): Exports {
  const source = readFileSync(path, "utf8").replace("export default ", "'use strict';return ");
  return (new Function(source)() as () => Exports)();
}

/** A machine with every primitive and no Lisp, to load the system into. */
async function startBuilder(): Promise<Builder> {
  const outfile = ".cache/builder.mjs";
  const contents = 'import "./src/machine/primitives.ts"; export * from "./src/lisp/band/builder.ts";';
  await bundleFactory({ stdin: { contents, resolveDir: "." } }, outfile);
  return instantiate(outfile);
}

function fileCompiler(builder: Builder, sources: Record<string, string>): (path: string) => CompiledFile {
  const cache = new FileCache(sources);
  return (path) => {
    if (!(path in sources)) throw new Error(`${path} is listed in bands/systems but does not exist.`);
    const { file, wasCached } = cache.next(path, () => builder.compileFile(path, sources[path]));
    if (wasCached) builder.loadCompiledFile(file);
    return file;
  };
}

async function writeBand(systems: readonly CompiledSystem[], canBoot: boolean): Promise<void> {
  const needed = canBoot && (await functionsOfBoot(instantiate<Machine>(`${OUTPUT}/machine.js`), systems));
  const { band, parts } = new Layout(systems, (fn) => needed && needed.has(fn));
  // Compressed here, because a static host would send an unknown type as it is.
  writeFileSync(`${OUTPUT}/band.bin`, gzipSync(band));
  rmSync(`${OUTPUT}/parts`, { recursive: true, force: true });
  mkdirSync(`${OUTPUT}/parts`);
  const assets = Object.entries(ASSETS).map(([name, make]) => [name, make()] as const);
  for (const [name, content] of [...parts, ...assets]) writeFileSync(`${OUTPUT}/parts/${name}.bin`, gzipSync(content));
}

async function main(): Promise<void> {
  const { values: options } = parseArgs({
    options: { upto: { type: "string" }, lenient: { type: "boolean" }, eval: { type: "string", multiple: true } },
  });
  mkdirSync(OUTPUT, { recursive: true });
  const sources = readSources();
  const builder = await startBuilder();
  const compile = fileCompiler(builder, sources);
  const systems = bandSystems(options.upto).map((system) => ({ ...system, compiled: system.files.map(compile) }));
  const files = systems.flatMap(({ compiled }) => compiled);
  const faults = [
    ...files.flatMap(({ path }) => lostSlashes(path, sources[path])),
    ...builder.checkSystem(files.map(({ findings }) => findings)),
  ];
  for (const fault of faults) console.error(fault);
  for (const text of options.eval ?? []) console.log(builder.evaluateText(text).join("\n"));
  if (faults.length > 0 && !options.lenient) throw new Error(`The Lisp has ${faults.length} faults.`);

  writeFileSync(`${OUTPUT}/sources.json`, JSON.stringify(sources));
  await bundleFactory({ entryPoints: ["src/machine/machine.ts"] }, `${OUTPUT}/machine.js`);
  await writeBand(systems, options.upto === undefined && !options.lenient);
}

await main().catch((error: Error) => {
  console.error(error instanceof TypeError || error instanceof ReferenceError ? error.stack : error.message);
  process.exitCode = 1;
});
