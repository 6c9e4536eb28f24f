import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

export interface Workload {
  readonly name: string;
  readonly file: string;
  /** The same file, unless the workload needs CLOS there. */
  readonly commonLispFile: string;
  /** Runs it, and gives an integer. */
  readonly form: string;
}

const FOLDER = fileURLToPath(new URL("workloads/", import.meta.url));

export const WORKLOADS: readonly Workload[] = readdirSync(FOLDER)
  .filter((file) => !file.endsWith(".clos.lisp"))
  .map((file) => {
    const name = file.replace(".lisp", "");
    const clos = `${FOLDER}${name}.clos.lisp`;
    return {
      name,
      file: FOLDER + file,
      commonLispFile: existsSync(clos) ? clos : FOLDER + file,
      form: `(run-${name})`,
    };
  });
