import { readFileSync } from "node:fs";
import "../../../src/lisp/index.ts";
import { compileFile } from "../../../src/lisp/band/builder.ts";

/** Compiles the kernel into this test's own copy of the core, so that a test can reach the compiler's insides. */
export function loadKernel() {
  const { files } = JSON.parse(readFileSync("bands/systems/kernel.json", "utf8"));
  for (const path of files) compileFile(path, readFileSync(path, "utf8"));
}
