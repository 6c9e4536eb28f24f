// Prints the table of docs/performance.md. Usage: npm run bench -- [PART...]
import { availableParallelism, cpus } from "node:os";
import { idleInBrowser, inBrowser, pasteInBrowser } from "./browser.ts";
import { loadingSpeed } from "./lisp/loading.ts";
import { lispSpeed } from "./lisp/speed.ts";
import { editorSpeed } from "./editor.ts";
import { typingInBrowser } from "./editor-typing.ts";
import { keepingSpeed } from "./keeping.ts";
import { hugeMailFile, largeMailFile } from "./mail.ts";
import { freshBoot, idleInNode } from "./node.ts";
import { styleSpeed } from "./styles.ts";
import { windowSpeed } from "./windows.ts";

const BENCHMARKS = {
  idle: idleInNode,
  boot: freshBoot,
  browser: inBrowser,
  "browser-idle": idleInBrowser,
  paste: pasteInBrowser,
  lisp: lispSpeed,
  loading: loadingSpeed,
  editor: editorSpeed,
  typing: typingInBrowser,
  styles: styleSpeed,
  mail: largeMailFile,
  "huge-mail": hugeMailFile,
  keeping: keepingSpeed,
  windows: windowSpeed,
};

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) throw new Error(`There is no benchmark ${unknown}. Choose from ${Object.keys(BENCHMARKS).join(", ")}.`);

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
console.log("| Measure | Result | Target |\n| --- | --- | --- |");
for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  for await (const { measure, result, target } of benchmark()) console.log(`| ${measure} | ${result} | ${target} |`);
}
