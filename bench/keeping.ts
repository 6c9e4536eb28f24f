import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bootInNode } from "../src/host/node-machine.ts";
import type { Supervisor } from "../src/machine/supervisor.ts";
import { prose } from "./editor-texts.ts";
import { type Row, spread, timings } from "./measure.ts";

const BYTES = 100_000_000;
const FUNCTIONS = 2000;

async function perform(machine: Supervisor, step: object): Promise<void> {
  const answer = await machine.step({ ...step, ms: 600_000 });
  if (answer.error ?? answer.busy) throw new Error(`A step answered ${JSON.stringify(answer)}.`);
}

const once = async (action: () => unknown): Promise<string> => `${Math.round((await timings(1, action))[0])} ms`;

async function* checkpoints(machine: Supervisor, folder: string): AsyncGenerator<Row> {
  const text = Buffer.from(prose(BYTES / 100).repeat(100));
  const plain = await once(() => writeFileSync(join(folder, "large.txt"), text, { flush: true }));
  await perform(machine, { eval: '(ed "HOST:large.txt")' });
  const afterKeys = async (keys: string): Promise<number> => {
    await perform(machine, { keys });
    return (await timings(1, () => machine.flush()))[0];
  };
  const first = Math.round(await afterKeys("x"));
  yield {
    measure: "First checkpoint of a 100 MB buffer",
    result: `${first} ms; a synced write ${plain}`,
    target: "1.5 s",
  };
  const later = [];
  for (let run = 0; run < 11; run++) later.push(await afterKeys("M-> y M-< z"));
  yield { measure: "Later checkpoints of it", result: spread(later), target: "" };
  await perform(machine, { eval: "(mapc #'zwei:remove-buffer zwei:*zmacs-buffer-list*)" });
}

async function* bands(machine: Supervisor): AsyncGenerator<Row> {
  const definition = (_: unknown, n: number): string =>
    `(defun f${n} (items) (loop for x in items when (> x ${n}) sum x))\n`;
  await perform(machine, { put: "LM:USER;MANY.LISP", text: Array.from({ length: FUNCTIONS }, definition).join("") });
  const timed = (form: string): Promise<string> => once(() => perform(machine, { eval: form }));
  const load = await timed('(load "LM:USER;MANY.LISP")');
  const result = `save ${await timed('(disk-save "MANY")')}, boot ${await timed('(disk-restore "MANY")')}; load ${load}`;
  yield { measure: "A band of 2,000 functions", result, target: "" };
}

export async function* keepingSpeed(): AsyncGenerator<Row> {
  const folder = mkdtempSync(join(tmpdir(), "hornet-bench-"));
  const machine = await bootInNode(new URL("../dist/", import.meta.url), join(folder, "disk"), { mount: folder });
  try {
    yield* checkpoints(machine, folder);
    yield* bands(machine);
  } finally {
    machine.stop();
    rmSync(folder, { recursive: true });
  }
}
