// Run by editor.ts in a process of its own, because a process's peak memory never goes down.
import { mkdtempSync, rmSync } from "node:fs";
import { execFileSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bootInNode } from "../src/host/node-machine.ts";
import { HORNET } from "../tests/support/drive.ts";
import { prose } from "./editor-texts.ts";

const BYTES = 100_000_000;
const MEGABYTE = 1_000_000;

const folder = mkdtempSync(join(tmpdir(), "hornet-bench-"));
try {
  // Another process stores the file, a megabyte at a time, so that making it does not count.
  const text = prose(MEGABYTE).replace("lazy", process.argv[2] === "Unicode" ? "“😀”" : "lazy");
  const steps = [
    { put: "LM:BENCH;PART.TXT", text },
    { keys: "System E C-X C-F" },
    { type: "LM:BENCH;PART.TXT\n" },
    { keys: "C-X H M-W" },
    { keys: Array.from({ length: BYTES / MEGABYTE - 1 }, () => "C-Y").join(" "), ms: 600_000 },
    { keys: "C-X C-S", ms: 600_000 },
  ];
  const input = steps.map((step) => `${JSON.stringify(step)}\n`).join("");
  execFileSync(process.execPath, [HORNET, "drive", "--disk", folder], { input });

  const supervisor = await bootInNode(new URL("../dist/", import.meta.url), folder);
  await supervisor.step({ keys: "System E C-X C-F" });
  await supervisor.step({ type: "LM:BENCH;PART.TXT" });
  const [before, start] = [process.memoryUsage.rss(), performance.now()];
  await supervisor.step({ keys: "Return x M-> y C-X C-S", ms: 600_000 });
  const [peak, seconds] = [process.resourceUsage().maxRSS * 1024, (performance.now() - start) / 1000];
  const { text: screen } = await supervisor.step({ screen: "text" });
  if (!/Written: .*#3 -- 100,?0/.test(screen ?? "")) throw new Error(`The file was not saved:\n${screen}`);
  supervisor.stop();
  console.log(`${seconds.toFixed(1)} s; memory grows by ${((peak - before) / BYTES).toFixed(1)} times the file`);
} finally {
  rmSync(folder, { recursive: true });
}
