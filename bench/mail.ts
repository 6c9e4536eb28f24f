import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bootInNode } from "../src/host/node-machine.ts";
import type { Supervisor } from "../src/machine/supervisor.ts";
import { type Row, spread, timings } from "./measure.ts";

const FILE = "LM:USER;BABYL.TEXT";

function babylFile(count: number): string {
  const body = "A line of an ordinary message, about as long as most of them are.\n".repeat(20);
  const sections = Array.from({ length: count }, (_, index) => {
    const date = new Date(Date.UTC(1983, 0, 1, (index * 7919) % count)).toUTCString();
    const header = `Date: ${date}\nFrom: Job ${index} <job${index}@AI>\nTo: USER\nSubject: ${index}\n\n`;
    return `\f\n1,,\n${header}*** EOOH ***\n${header}${body}\x1f`;
  });
  return `BABYL OPTIONS:\nVersion: 5\nAppend: 1\n\x1f${sections.join("")}`;
}

async function perform(machine: Supervisor, steps: readonly object[]): Promise<string | undefined> {
  let answer;
  for (const step of steps) {
    answer = await machine.step({ ...step, ms: 600_000 });
    if (answer.error ?? answer.busy) throw new Error(`A step answered ${JSON.stringify(answer)}.`);
  }
  return answer?.text ?? answer?.values?.[0];
}

async function bootWith(text: string): Promise<Supervisor> {
  const machine = await bootInNode(new URL("../dist/", import.meta.url));
  await perform(machine, [{ put: FILE, text }, { keys: "System M" }]);
  return machine;
}

const NEXTS = 100;

/** Each with what the screen must show afterwards, and the target for 10,000 messages in seconds. */
const actionsOn = (count: number): [measure: string, steps: object[], shown: string, seconds?: number][] => [
  ["show the summary", [{ keys: "G" }], `1/${count}`, 1],
  ["next message", Array.from({ length: NEXTS }, () => ({ keys: "N" })), `${NEXTS + 1}/${count}`],
  ["search the text", [{ keys: "C-F" }, { type: `job${count - 1}@\n` }], `${count}/${count}`, 1],
  [
    "filter by address",
    [{ click: "L", on: "Survey" }, { click: "L", on: "From/To" }, { type: "job7\n" }],
    "1 message",
    1,
  ],
  ["sort by date", [{ click: "L", on: "Sort" }], `${count - 7918}/${count}`, 1],
  ["expunge and save", [{ keys: "D S" }], "Written"],
];

async function* commands(count: number, runs: number): AsyncGenerator<Row> {
  const [text, actions] = [babylFile(count), actionsOn(count)];
  const times = actions.map((): number[] => []);
  for (let run = 0; run < runs; run++) {
    const machine = await bootWith(text);
    for (const [index, [measure, steps, shown]] of actions.entries()) {
      times[index].push(...(await timings(1, () => perform(machine, steps))));
      const screen = await perform(machine, [{ screen: "text" }]);
      if (!screen?.includes(shown)) throw new Error(`After "${measure}" the screen lacks ${shown}:\n${screen}`);
    }
    machine.stop();
  }
  for (const [index, [measure, { length }, , seconds]] of actions.entries()) {
    yield {
      measure: `${count.toLocaleString("en")} messages: ${measure}`,
      result: spread(times[index].map((time) => (length === NEXTS ? time / NEXTS : time))),
      target: length === NEXTS ? "16 ms" : seconds ? `${(seconds * count) / 10_000} s` : "",
    };
  }
}

const PARSE_IN_LISP = `
  (loop for msg in (send (zwei:find-mail-buffer (pathname "${FILE}")) :msg-list)
        count (and (zwei:msg-field msg :from) (zwei:msg-field msg :date) (zwei:msg-field msg :subject)))`;

const PARSE_IN_PYTHON = `
import mailbox, sys, time
start = time.perf_counter()
count = sum(1 for m in mailbox.Babyl(sys.argv[1], create=False) if m["from"] and m["date"] and m["subject"])
print(count, 1000 * (time.perf_counter() - start))`;

async function headers(count: number, runs: number): Promise<Row> {
  const [text, folder] = [babylFile(count), mkdtempSync(join(tmpdir(), "hornet-bench-"))];
  const [ours, theirs]: number[][] = [[], []];
  const check = (found?: string): void => {
    if (Number(found) !== count) throw new Error(`${found} headers were parsed, not ${count}.`);
  };
  try {
    writeFileSync(join(folder, "babyl"), text);
    for (let run = 0; run < runs; run++) {
      const machine = await bootWith(text);
      ours.push(...(await timings(1, async () => check(await perform(machine, [{ eval: PARSE_IN_LISP }])))));
      machine.stop();
      const [found, time] = String(execFileSync("python3", ["-c", PARSE_IN_PYTHON, join(folder, "babyl")])).split(" ");
      check(found);
      theirs.push(Number(time));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return {
    measure: `${count.toLocaleString("en")} messages: read, and parse every header`,
    result: `${spread(ours)}; Python's mailbox ${spread(theirs)}`,
    target: "less than Python",
  };
}

export async function* largeMailFile(): AsyncGenerator<Row> {
  yield* commands(10_000, 5);
  yield await headers(10_000, 5);
}

export const hugeMailFile = (): AsyncGenerator<Row> => commands(100_000, 1);
