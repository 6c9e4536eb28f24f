import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, relative, resolve, sep } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";

const DEFINITIONS = resolve("src/lisp/runtime/definitions.ts");

/** Starts each module with a note of its path, so that M-. finds the source of the primitives that it declares. */
const sourceNotes: Plugin = {
  name: "source-notes",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const name = relative(".", path).replaceAll(sep, "/");
      if (!name.startsWith("src/") || /^src\/lisp\/(data|runtime)\//.test(name)) return undefined;
      const note = `import { noteSourceFile as noteModule } from ${JSON.stringify(DEFINITIONS)};`;
      return { contents: `${note}noteModule(${JSON.stringify(name)});${await readFile(path, "utf8")}`, loader: "ts" };
    });
  },
};

/** Bundles the machine as a module whose default export evaluates all of it anew and returns the entry's exports. */
export async function bundleFactory(
  entry: Pick<BuildOptions, "entryPoints" | "stdin">,
  outfile: string,
): Promise<void> {
  const { outputFiles } = await build({
    ...entry,
    write: false,
    bundle: true,
    format: "iife",
    globalName: "machine",
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "es2023",
    // Names stay, for the stack traces of internal errors.
    minifyWhitespace: true,
    legalComments: "none",
    logLevel: "warning",
    plugins: [sourceNotes],
  });
  // An engine compiles a `function` in parentheses at once. Any other it scans first, and then reads again.
  const body = outputFiles[0].text.replace("var machine=(()=>{", "return(function(){");
  await mkdir(dirname(outfile), { recursive: true });
  await writeFile(outfile, `export default (function instantiate(){${body}})`);
}
