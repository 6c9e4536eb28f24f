import { bootInNode } from "../src/host/node-machine.ts";
import { Drive } from "../tests/support/drive.ts";
import { idleShare, type Row, spread, timings } from "./measure.ts";

export async function* freshBoot(): AsyncGenerator<Row> {
  const drive = new Drive();
  await drive.step({ screen: "text" });
  const times = await timings(21, async () => {
    const answer = JSON.stringify(await drive.step({ boot: "fresh" }));
    if (answer !== "{}") throw new Error(`The boot answered ${answer}.`);
  }).finally(() => drive.stop());
  yield { measure: "Fresh boot", result: spread(times), target: "300 ms" };
}

export async function* idleInNode(): AsyncGenerator<Row> {
  const supervisor = await bootInNode(new URL("../dist/", import.meta.url));
  await supervisor.step({ keys: "System M System E" });
  const result = await idleShare(() => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  });
  supervisor.stop();
  yield { measure: "Idle in Node", result, target: "2%" };
}
