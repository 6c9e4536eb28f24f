import { readFileSync } from "node:fs";
import { Client } from "../../tests/support/client.ts";
import { Drive } from "../../tests/support/drive.ts";
import { type Row, spread, timings } from "../measure.ts";
import { type Workload, WORKLOADS } from "./workloads.ts";

const RUNS = 3;

/** At least this many lines of the workloads, with new names for the functions, flavors and structures of each copy. */
function sourceOf(lines: number): string {
  const text = WORKLOADS.filter(({ name }) => name !== "hashing")
    .map(({ file }) => readFileSync(file, "utf8"))
    .join("\n");
  const names = [...text.matchAll(/^\(def(?:un|flavor) ([^\s()]+)/gm)].map(([, name]) => name);
  const defined = new RegExp(`(?<=[\\s('])(${[...names, "tree-node", "make-tree-node"].join("|")})(?=[\\s)])`, "g");
  const copies = Math.ceil(lines / text.split("\n").length);
  return Array.from({ length: copies }, (_, copy) => text.replace(defined, `$1-${copy}`)).join("\n");
}

export async function* loadingSpeed(): AsyncGenerator<Row> {
  const drive = new Drive();
  const machine = new Client((step) => drive.step(step as object));
  try {
    for (const [lines, target] of [
      [5000, "2 s"],
      [50_000, "10 times that"],
    ] as const) {
      const times = [];
      while (times.length < RUNS) {
        drive.stop();
        await machine.put("LM:BENCH;BIG.LISP", sourceOf(lines));
        times.push(...(await timings(1, () => machine.eval('(load "LM:BENCH;BIG.LISP")'))));
      }
      yield { measure: `Loading ${lines.toLocaleString("en")} lines`, result: spread(times), target };
    }

    const { file, form } = WORKLOADS.find(({ name }) => name === "calls") as Workload;
    drive.stop();
    await machine.put("LM:BENCH;CALLS.LISP", readFileSync(file, "utf8"));
    await machine.eval('(load "LM:BENCH;CALLS.LISP")');
    const [loaded] = await timings(7, () => machine.eval(form));
    drive.stop();
    await machine.type(readFileSync(file, "utf8").replace(/^;.*/gm, ""));
    const [typed] = await timings(7, () => machine.eval(form));
    const result = `${typed.toFixed(0)} ms; from a file ${loaded.toFixed(0)} ms`;
    yield { measure: "Lisp: calls, typed at the listener", result, target: "the same" };
  } finally {
    drive.stop();
  }
}
