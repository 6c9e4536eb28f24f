import { bootInNode } from "../src/host/node-machine.ts";
import { type Row, spread, timings } from "./measure.ts";

const COUNT = 10_000;

function babylFile(): string {
  const body = "A line of an ordinary message, about as long as most of them are.\n".repeat(20);
  const sections = Array.from({ length: COUNT }, (_, index) => {
    const date = new Date(Date.UTC(1983, 0, 1, (index * 7919) % COUNT)).toUTCString();
    return `\f\n0,,\n*** EOOH ***\nDate: ${date}\nFrom: Job ${index} <job${index}@AI>\nTo: USER\nSubject: ${index}\n\n${body}\x1f`;
  });
  return `BABYL OPTIONS:\nVersion: 5\nAppend: 1\n\x1f${sections.join("")}`;
}

export async function* largeMailFile(): AsyncGenerator<Row> {
  const text = babylFile();
  const actions: [measure: string, steps: object[], target: string][] = [
    ["show", [{ keys: "G" }], "1 s"],
    ["100 times Next", Array.from({ length: 100 }, () => ({ keys: "N" })), "1.6 s"],
    ["search", [{ keys: "C-F" }, { type: "job9999@\n" }], "1 s"],
    ["sort", [{ click: "L", on: "Sort" }], "1 s"],
    ["expunge and save", [{ keys: "D S" }], ""],
  ];
  const times = actions.map((): number[] => []);
  for (let run = 0; run < 5; run++) {
    const supervisor = await bootInNode(new URL("../dist/", import.meta.url));
    const perform = async (steps: object[]): Promise<void> => {
      for (const step of steps) {
        const answer = JSON.stringify(await supervisor.step({ ...step, ms: 60_000 }));
        if (answer !== "{}") throw new Error(`A step answered ${answer}.`);
      }
    };
    await perform([{ put: "LM:USER;BABYL.TEXT", text }, { keys: "System M" }]);
    for (const [index, [, steps]] of actions.entries()) times[index].push(...(await timings(1, () => perform(steps))));
    const saved = await supervisor.step({ get: "LM:USER;BABYL.TEXT#2" });
    if (saved.text?.includes("job9999@") !== false) throw new Error("The message that was found was not expunged.");
    supervisor.stop();
  }
  for (const [index, [measure, , target]] of actions.entries()) {
    yield { measure: `10,000 messages: ${measure}`, result: spread(times[index]), target };
  }
}
