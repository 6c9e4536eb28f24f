// The page's Files menu, and what it says about the browser's storage.
import { messageOf } from "../../machine/error-message.ts";
import type { Bar } from "../bar.ts";
import { saveAs } from "../desktop.ts";
import type { Action } from "../dom.ts";
import { askNotice, showNotice } from "../notice.ts";
import { offerDownloads } from "./download-dialog.ts";
import { acceptDrops, pick, pickAndStore } from "./incoming-files.ts";
import type { LockNotices, RemoteDisk } from "./worker-disk.ts";

declare global {
  interface Window {
    showDirectoryPicker?(options: { mode: "readwrite" }): Promise<FileSystemDirectoryHandle>;
  }
}

const NOT_PERSISTENT =
  "The browser refused persistent storage, so it may clear Hornet's files when space runs low. " +
  "Export the disk to keep a copy. Installing Hornet as an app usually makes the browser agree.";

/** The band named in the page's address. */
export const bandInAddress = (): string | undefined => new URLSearchParams(location.search).get("band") || undefined;

function restartWithoutBand(): void {
  const address = new URL(location.href);
  address.searchParams.set("band", "HORNET");
  location.assign(address);
}

const action = (name: string, act: () => unknown): Action => ({
  name,
  act: () =>
    void (async () => act())().catch((error: Error) => {
      // Closing a picker is no failure.
      if (error.name !== "AbortError") showNotice(`${name.replace("…", "")} failed. ${messageOf(error)}`);
    }),
});

export class StorageControls implements LockNotices {
  private readonly exporting = action("Export the disk", async () =>
    saveAs(`hornet-${new Date().toISOString().slice(0, 10)}.zip`, await this.disk.exportZip()),
  );
  private removeLockNotice = (): void => {};
  /** Whether another tab has taken the disk, and the unsaved work with it. */
  hasLostDisk = false;

  constructor(
    private readonly bar: Bar,
    private readonly disk: RemoteDisk,
  ) {
    acceptDrops(disk);
    const importing = ([zip]: File[]): void =>
      action("Import", async () => showNotice(await disk.importZip(zip))).act();
    bar.addMenu("Files", [
      action("Add files…", () => pickAndStore(disk, "files")),
      action("Add a folder…", () => pickAndStore(disk, "folder")),
      action("Download a file…", () => offerDownloads(disk)),
      ...(window.showDirectoryPicker ? [action("Mount a folder as HOST:…", () => this.mount())] : []),
      this.exporting,
      action("Import a zip…", () => pick({ accept: ".zip,application/zip" }, importing)),
      action("Restart without the saved band", restartWithoutBand),
    ]);
  }

  showLock(state: "waiting" | "held" | "lost", why?: string): void {
    this.removeLockNotice();
    this.hasLostDisk = state === "lost";
    if (state === "held") return void this.askForPersistence().catch(() => {});
    const [text, choice] =
      state === "lost"
        ? [
            "Another tab has taken over, with the unsaved buffers and drafts. This machine has stopped.",
            action("Reload", () => location.reload()),
          ]
        : [
            why === undefined
              ? "Hornet is open in another tab. Taking over stops it there, and brings its unsaved buffers and drafts here. Definitions that are in no file or band stay behind."
              : `The other tab could not store its unsaved work, so it goes on. ${why}`,
            action("Take over", () => this.disk.takeOver()),
          ];
    this.removeLockNotice = askNotice(text, [choice]);
  }

  private async askForPersistence(): Promise<void> {
    if (await navigator.storage?.persist?.()) return;
    const act = (): void => void askNotice(NOT_PERSISTENT, [this.exporting, { name: "Close", act() {} }]);
    this.bar.addButton({ name: "Storage not persistent", title: NOT_PERSISTENT, act });
  }

  private async mount(): Promise<void> {
    const handle = await window.showDirectoryPicker?.({ mode: "readwrite" });
    if (!handle) return;
    await this.disk.mount(handle);
    showNotice(`${handle.name || "The folder"} is now HOST:, until this page closes. Dired of HOST: lists it.`, true);
  }
}
