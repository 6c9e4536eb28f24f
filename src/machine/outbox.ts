import type { DesktopPort, PrintJob } from "../tv/ports.ts";
import { toBase64 } from "./protocol/base64.ts";
import { screenAsPng } from "./protocol/png.ts";
import type { SentFile } from "./protocol/step.ts";

/** More than this many files that nobody takes push out the oldest. */
const MOST_FILES = 100;

/** A print job as a file, for where there is no printer. */
export function printedFile(job: PrintJob): { name: string; bytes: Uint8Array } {
  return "text" in job
    ? { name: `${job.title}.txt`, bytes: new TextEncoder().encode(job.text) }
    : { name: `${job.title}.png`, bytes: screenAsPng(job.picture) };
}

/** Stands for the user's computer where there is none: keeps downloads and hardcopy for the "outbox" step. */
export class Outbox implements DesktopPort {
  private readonly files: { kind: SentFile["kind"]; name: string; bytes: Uint8Array }[] = [];

  download(name: string, bytes: Uint8Array): void {
    this.keep("download", name, bytes);
  }

  print(job: PrintJob): void {
    const { name, bytes } = printedFile(job);
    this.keep("print", name, bytes);
  }

  /** The machine remembers its own clipboard. */
  setClipboard(): void {}

  take(): SentFile[] {
    return this.files
      .splice(0)
      .map(({ kind, name, bytes }) => ({ kind, name, text: new TextDecoder().decode(bytes), base64: toBase64(bytes) }));
  }

  private keep(kind: SentFile["kind"], name: string, bytes: Uint8Array): void {
    if (this.files.push({ kind, name, bytes }) > MOST_FILES) this.files.shift();
  }
}
