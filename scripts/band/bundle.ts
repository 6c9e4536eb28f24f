import { readFile } from "node:fs/promises";
import { relative, resolve, sep } from "node:path";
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
  await build({
    ...entry,
    outfile,
    bundle: true,
    format: "iife",
    globalName: "machine",
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "es2023",
    charset: "utf8",
    logLevel: "warning",
    banner: { js: "export default function instantiate() {" },
    footer: { js: "return machine;\n}" },
    plugins: [sourceNotes],
  });
}
