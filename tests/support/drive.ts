import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Answer } from "../../src/machine/protocol/step.ts";

export const HORNET = fileURLToPath(new URL("../../dist/host/hornet.js", import.meta.url));
/** Far longer than any step may wait. */
const HUNG_MS = 40_000;

/** A `hornet drive` process. If it hangs or dies the step throws, and the next step starts another. */
export class Drive {
  private running?: { child: ChildProcessWithoutNullStreams; lines: AsyncIterator<string> };

  constructor(private readonly options: readonly string[] = []) {}

  step(step: object): Promise<Answer> {
    return this.line(JSON.stringify(step));
  }

  async line(line: string): Promise<Answer> {
    const { child, lines } = (this.running ??= this.start());
    const watchdog = setTimeout(() => child.kill("SIGKILL"), HUNG_MS);
    child.stdin.write(`${line}\n`);
    const next = await lines.next();
    clearTimeout(watchdog);
    if (!next.done) return JSON.parse(next.value) as Answer;
    this.stop();
    throw new Error(`The machine hung or died at ${line.slice(0, 200)}`);
  }

  stop(): void {
    this.running?.child.kill("SIGKILL");
    this.running = undefined;
  }

  private start(): NonNullable<Drive["running"]> {
    const child = spawn(process.execPath, [HORNET, "drive", ...this.options]);
    child.stderr.on("data", (text: Buffer) => process.stderr.write(text));
    // A broken pipe also shows as the end of the answers.
    child.stdin.on("error", () => {});
    return { child, lines: createInterface({ input: child.stdout })[Symbol.asyncIterator]() };
  }
}

/** Lends out `hornet drive` processes, starting one whenever all are in use. */
export class DrivePool {
  private readonly free: Drive[] = [];

  async use<T>(action: (drive: Drive) => Promise<T>): Promise<T> {
    const drive = this.free.pop() ?? new Drive();
    try {
      return await action(drive);
    } finally {
      this.free.push(drive);
    }
  }

  stop(): void {
    for (const drive of this.free) drive.stop();
  }
}
