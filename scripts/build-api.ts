// Builds dist/api: the package's two modules, and their types.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "esbuild";
import ts from "typescript";

const OUTPUT = "dist/api";
const ENTRIES = { node: "src/host/api.ts", browser: "src/console/embed.ts" };
/** The files that declare public types. */
const TYPED = [...Object.values(ENTRIES), "src/machine/hornet.ts", "src/machine/protocol/step.ts"];

for (const platform of ["node", "browser"] as const) {
  const outfile = `${OUTPUT}/${platform}.js`;
  await build({
    entryPoints: [ENTRIES[platform]],
    outfile,
    platform,
    bundle: true,
    format: "esm",
    packages: "external",
  });
}

for (const fileName of TYPED) {
  const options = { fileName, reportDiagnostics: true, compilerOptions: { stripInternal: true } };
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(readFileSync(fileName, "utf8"), options);
  for (const { messageText } of diagnostics) throw new Error(ts.flattenDiagnosticMessageText(messageText, "\n"));
  const path = fileName.replace(/^src(.*)\.ts$/, `${OUTPUT}/types$1.d.ts`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, outputText.replaceAll('.ts";', '.js";'));
}
