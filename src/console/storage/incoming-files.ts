// Files and folders that the user drops on the page or picks.
import { MAX_FILE_BYTES } from "../../fs/stores/store.ts";
import { messageOf } from "../../machine/error-message.ts";
import { element } from "../dom.ts";
import { showNotice } from "../notice.ts";
import type { RemoteDisk } from "./worker-disk.ts";

const MOST_FILES = 20_000;
const MOST_LINES = 8;

/** `path` has the folders that it came in, with slashes. */
interface Incoming {
  readonly path: string;
  open(): Promise<File>;
}

async function store(disk: RemoteDisk, { path, open }: Incoming): Promise<string> {
  const file = await open();
  if (/^[^/]*\.zip$/i.test(path) && (await disk.isArchive(file))) return disk.importZip(file);
  if (file.size > MAX_FILE_BYTES) throw new Error(`It is over ${MAX_FILE_BYTES / 2 ** 20} MB.`);
  return `${path} is now ${await disk.receive(path, file)}`;
}

const briefly = (lines: string[], rest: string): string[] =>
  lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), `and ${lines.length - MOST_LINES} more ${rest}`] : lines;

async function receiveAll(disk: RemoteDisk, files: readonly Incoming[]): Promise<void> {
  if (files.length > MOST_FILES) throw new Error(`That is over ${MOST_FILES} files. Mount the folder instead.`);
  if (files.length === 0) return showNotice("There were no files in that.", true);
  const [stored, failed]: string[][] = [[], []];
  for (const each of files) {
    await store(disk, each).then(
      (report) => stored.push(report),
      (error: unknown) => failed.push(`${each.path} was not stored. ${messageOf(error)}`),
    );
  }
  const lines = [...briefly(failed, "were not stored."), ...briefly(stored, "were stored.")];
  showNotice(lines.join("\n"), failed.length === 0 && !stored.some((report) => report.includes("\n")));
}

const reportFailure = (error: unknown): void => showNotice(`Nothing was stored. ${messageOf(error)}`);

async function collect(entry: FileSystemEntry, found: Incoming[]): Promise<void> {
  if (entry.isFile) {
    const open = (): Promise<File> =>
      new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return void found.push({ path: entry.fullPath.slice(1), open });
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  while (found.length <= MOST_FILES) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const child of batch) await collect(child, found);
  }
}

const incoming = (file: File): Incoming => ({ path: file.webkitRelativePath || file.name, open: async () => file });

async function receiveDrop(disk: RemoteDisk, { items }: DataTransfer): Promise<void> {
  // The items are gone once the event's handler has returned.
  const dropped = [...items].map((item) => [item.getAsFile(), item.webkitGetAsEntry()] as const);
  const found: Incoming[] = [];
  for (const [file, entry] of dropped) {
    if (entry?.isDirectory) await collect(entry, found);
    else if (file) found.push(incoming(file));
  }
  if (dropped.some(([file]) => file)) await receiveAll(disk, found);
}

/** What is dropped anywhere on the page goes to the machine's disk. */
export function acceptDrops(disk: RemoteDisk): void {
  const highlight = (isOn: boolean): boolean => document.body.classList.toggle("dropping", isOn);
  addEventListener("dragover", (event) => {
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", () => highlight(false));
  addEventListener("drop", (event) => {
    // The browser would leave the page to show the file.
    event.preventDefault();
    highlight(false);
    if (event.dataTransfer) receiveDrop(disk, event.dataTransfer).catch(reportFailure);
  });
}

/** Opens the browser's file picker. `use` is not called if the user cancels. */
export function pick(options: Partial<HTMLInputElement>, use: (files: File[]) => void): void {
  const input = element("input", { type: "file", ...options });
  input.onchange = () => use([...(input.files ?? [])]);
  input.click();
}

export function pickAndStore(disk: RemoteDisk, kind: "files" | "folder"): void {
  const options = kind === "folder" ? { webkitdirectory: true } : { multiple: true };
  pick(options, (files) => void receiveAll(disk, files.map(incoming)).catch(reportFailure));
}
