// Downloads and printing.
import type { Patch, PrintJob } from "../tv/ports.ts";
import { element, focusMachine } from "./dom.ts";

/** Long enough for the browser to have started any download. */
const URL_LIFE_MS = 60_000;

/** Hands the user a file. */
export function saveAs(name: string, contents: Uint8Array | Blob): void {
  // With no type, some browsers add ".txt" to the name.
  const blob = new Blob([contents as BlobPart], { type: "application/octet-stream" });
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MS);
}

function pictureSheet({ width, height, words }: Patch): HTMLElement {
  const canvas = element("canvas", { width, height });
  const image = new ImageData(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const isBlack = (words[y * Math.ceil(width / 32) + (x >> 5)] >> (x & 31)) & 1;
      image.data[(y * width + x) * 4 + 3] = isBlack * 255;
    }
  }
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

function sheetsOf(job: PrintJob): HTMLElement[] {
  if ("picture" in job) return [pictureSheet(job.picture)];
  const fontFamily = job.font ? `${JSON.stringify(job.font)}, monospace` : "monospace";
  const lineHeight = `calc(1.2em + ${job.extraLeading ?? 0}px)`;
  return job.text
    .split(/\f\n?/)
    .filter((text) => text !== "")
    .map((text) => {
      const sheet = element("pre", {}, text);
      Object.assign(sheet.style, { fontFamily, lineHeight });
      return sheet;
    });
}

/** Opens the browser's print dialog. The style sheet shows the job only on paper, and nothing else there. */
export function printJob(job: PrintJob): void {
  const paper = element("div", { className: "paper" });
  for (const sheet of sheetsOf(job)) paper.append(sheet);
  const { title } = document;
  const tidy = (): void => {
    paper.remove();
    document.title = title;
    focusMachine();
  };
  document.querySelector(".paper")?.remove();
  document.body.append(paper);
  document.title = job.title;
  addEventListener("afterprint", tidy, { once: true });
  print();
}
