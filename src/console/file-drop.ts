import { messageOf } from "../machine/error-message.ts";
import { showNotice } from "./notice.ts";

const LARGEST_MEGABYTES = 256;

/** Stores a file, and gives its name on the machine. */
type Store = (name: string, bytes: Uint8Array) => Promise<string>;

async function receive(file: File, isFolder: boolean, store: Store): Promise<{ report: string; failed?: true }> {
  try {
    if (isFolder) throw new Error("It is a folder; drop the files in it.");
    if (file.size > LARGEST_MEGABYTES * 2 ** 20) throw new Error(`It is over ${LARGEST_MEGABYTES} MB.`);
    return { report: `${file.name} is now ${await store(file.name, new Uint8Array(await file.arrayBuffer()))}` };
  } catch (error) {
    return { report: `${file.name} was not stored. ${messageOf(error)}`, failed: true };
  }
}

async function receiveAll({ items }: DataTransfer, store: Store): Promise<void> {
  // The items are gone once the event's handler has returned.
  const dropped = [...items].map((item) => [item.getAsFile(), item.webkitGetAsEntry()?.isDirectory] as const);
  const outcomes = [];
  for (const [file, isFolder = false] of dropped) if (file) outcomes.push(await receive(file, isFolder, store));
  const reports = outcomes.map(({ report }) => report).join("\n");
  if (reports) showNotice(reports, !outcomes.some(({ failed }) => failed));
}

/** Files dropped anywhere on the page go to the machine's disk. */
export function acceptDrops(store: Store): void {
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
    if (event.dataTransfer) void receiveAll(event.dataTransfer, store);
  });
}
