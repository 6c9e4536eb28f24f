import { bootInNode } from "../src/host/node-machine.ts";
import { prose } from "./editor-texts.ts";
import { type Row, spread, timings } from "./measure.ts";

const STYLES = ["ZMACS", "Mince", "Perfect Writer", "MG", "MicroEMACS", "Hemlock"];
const KEYS = ["x", "Rubout", "C-F", "C-N", "C-B", "M-F", "C-V", "C-P", "M-V", "C-A"];
const KEY_COUNT = 300;
const BYTES = 10_000_000;

export async function* styleSpeed(): AsyncGenerator<Row> {
  const text = prose(BYTES);
  for (const style of STYLES) {
    const supervisor = await bootInNode(new URL("../dist/", import.meta.url));
    const take = async (step: object): Promise<void> => {
      const { error } = await supervisor.step(step);
      if (error) throw new Error(error);
    };
    await take({ put: "LM:BENCH;PROSE.TXT", text });
    await take({ keys: "System E C-X C-F" });
    await take({ type: "LM:BENCH;PROSE.TXT\n" });
    await take({ keys: "C-U 5 M-< M-X" });
    await take({ type: `Set Editor Style\n${style}` });
    const [choosing] = await timings(1, () => take({ keys: "Return" }));
    let count = 0;
    const press = (): Promise<void> => take({ keys: KEYS[count++ % KEYS.length] });
    await timings(KEY_COUNT, press);
    const keys = await timings(KEY_COUNT, press);
    supervisor.stop();
    yield {
      measure: `${style} style: a key`,
      result: `${spread(keys)}; ${Math.round(choosing)} ms to choose it`,
      target: "16 ms a key",
    };
  }
}
