import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { serve } from "../../src/host/serve.ts";
import type { Answer } from "../../src/machine/protocol/step.ts";
import { launchChromium } from "../../tests/support/chromium.ts";
import { Client } from "../../tests/support/client.ts";
import { Drive } from "../../tests/support/drive.ts";
import { type Row, timings } from "../measure.ts";
import { inJscl, inSbcl, type Outcome } from "./peers.ts";
import { type Workload, WORKLOADS } from "./workloads.ts";

const RUNS = 7;
const JSCL_RUNS = 2;

async function inHornet(machine: Client, { name, file, form }: Workload): Promise<Outcome> {
  await machine.put(`LM:BENCH;${name}.LISP`, readFileSync(file, "utf8"));
  await machine.eval(`(load "LM:BENCH;${name}.LISP")`);
  let answer = "";
  const [milliseconds] = await timings(RUNS, async () => (answer = await machine.value(form)));
  return { answer, milliseconds };
}

const geometricMean = (ratios: number[]): number =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

/** Each workload in SBCL, and as a multiple of that in each of `machines` and in JSCL. */
async function* compare(machines: Record<string, Client>): AsyncGenerator<Row> {
  const ratios: Record<string, number[]> = {};
  for (const workload of WORKLOADS) {
    const native = inSbcl(workload, RUNS);
    const parts = [`SBCL ${native.milliseconds.toFixed(0)} ms`];
    const note = (name: string, outcome: Outcome | undefined): void => {
      if (!outcome) return void parts.push(`${name} does not finish`);
      if (outcome.answer !== native.answer) {
        if (!(name in machines)) return void parts.push(`${name} gives a wrong answer`);
        throw new Error(`${workload.name} gives ${outcome.answer} in ${name}, and ${native.answer} in SBCL.`);
      }
      const ratio = outcome.milliseconds / native.milliseconds;
      (ratios[name] ??= []).push(ratio);
      parts.push(`${name} ${ratio.toFixed(1)}`);
    };
    for (const [name, machine] of Object.entries(machines)) note(name, await inHornet(machine, workload));
    note("JSCL", inJscl(workload, JSCL_RUNS));
    yield { measure: `Lisp: ${workload.name}`, result: parts.join("; "), target: "8" };
  }
  const means = Object.entries(ratios).map(([name, all]) => `${name} ${geometricMean(all).toFixed(1)}`);
  yield { measure: "Lisp: geometric mean", result: means.join("; "), target: "3" };
}

export async function* lispSpeed(): AsyncGenerator<Row> {
  const drive = new Drive();
  const site = await serve(fileURLToPath(new URL("../../dist/site", import.meta.url)), 0);
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(site.url);
    await page.waitForFunction("'hornet' in window");
    yield* compare({
      Node: new Client((step) => drive.step(step as object)),
      Chromium: new Client((step) => page.evaluate<Answer>(`hornet.step(${JSON.stringify(step)})`)),
    });
  } finally {
    drive.stop();
    await browser.close();
    site.close();
  }
}
