import { createRequire } from "node:module";
import { Client } from "../tests/support/client.ts";
import { Drive } from "../tests/support/drive.ts";
import { type Row, timings } from "./measure.ts";
import { DEFINITIONS, PROGRAMS } from "./programs.ts";

const RUNS = 5;

type Evaluator = (form: string) => unknown;

function loadJscl(): Evaluator {
  const { log } = console;
  // It names each of its files as it loads.
  console.log = () => {};
  const jscl = createRequire(import.meta.url)("jscl") as { evaluateString: Evaluator };
  console.log = log;
  return jscl.evaluateString;
}

async function bestTime(evaluate: Evaluator, { name, form, answer }: (typeof PROGRAMS)[number]): Promise<number> {
  const [best] = await timings(RUNS, async () => {
    const given = String(await evaluate(form));
    if (given !== answer) throw new Error(`${name} gave ${given}, not ${answer}.`);
  });
  return best;
}

/** The same programs in the whole booted machine and in JSCL. */
export async function* lispSpeed(): AsyncGenerator<Row> {
  const drive = new Drive();
  const machine = new Client((step) => drive.step(step as object));
  const hornet: Evaluator = (form) => machine.value(form);
  const jscl = loadJscl();
  try {
    for (const evaluate of [hornet, jscl]) await evaluate(DEFINITIONS);
    for (const program of PROGRAMS) {
      const [ours, theirs] = [await bestTime(hornet, program), await bestTime(jscl, program)];
      const result = `${ours.toFixed(0)} ms; JSCL ${theirs.toFixed(0)} ms; ${(theirs / ours).toFixed(1)} times as fast`;
      yield { measure: program.name, result, target: "10 times" };
    }
  } finally {
    drive.stop();
  }
}
