// Takes steps of the console protocol on the built machine, prints the answers and saves the screen.
// Usage: npm run shot -- FILE.png [STEP...]
import { writeFileSync } from "node:fs";
import { bootInNode } from "../src/host/node-machine.ts";

const [file = "screen.png", ...steps] = process.argv.slice(2);
const supervisor = await bootInNode(new URL("../dist/", import.meta.url));
for (const step of steps) console.log(await supervisor.step(JSON.parse(step)));
const { base64, error } = await supervisor.step({ screen: "png" });
supervisor.stop();
if (base64 === undefined) throw new Error(error);
writeFileSync(file, base64, "base64");
