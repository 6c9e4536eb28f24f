import { writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { printedFile } from "../machine/outbox.ts";
import type { DesktopPort, PrintJob } from "../tv/ports.ts";

/** Room for a number and a type within the 255 bytes that file systems allow, at up to four bytes a character. */
const LONGEST_NAME = 55;

/** A name that is one plain, visible file on any system. */
function plainName(name: string): { stem: string; type: string } {
  const { name: stem, ext } = parse(name.replace(/[\\/:;*?"<>|\p{Cc}]/gu, "_").replace(/^[.\s]+/, "") || "download");
  return { stem: [...stem].slice(0, LONGEST_NAME).join(""), type: ext.slice(0, 16) };
}

/** Stands for the user's computer on the command line: downloads and hardcopy become new files in a folder. */
export class DownloadFolder implements DesktopPort {
  constructor(
    private readonly folder: string,
    private readonly report: (path: string) => void,
  ) {}

  download(name: string, bytes: Uint8Array): void {
    const { stem, type } = plainName(name);
    for (let copy = 0; ; copy++) {
      const path = join(this.folder, `${stem}${copy > 0 ? ` (${copy})` : ""}${type}`);
      try {
        writeFileSync(path, bytes, { flag: "wx" });
        return this.report(path);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      }
    }
  }

  print(job: PrintJob): void {
    const { name, bytes } = printedFile(job);
    this.download(name, bytes);
  }

  /** The machine remembers its own clipboard. */
  setClipboard(): void {}
}
