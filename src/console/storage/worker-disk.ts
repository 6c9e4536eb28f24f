// The worker's side of the page's storage: the tab lock, HOST:, and files going in and out.
import type { Remote } from "comlink";
import { callFolder, type Folder, folderBy, MOUNT_ROUTE, nothingMounted } from "../../fs/mount/folder.ts";
import { fileIdText } from "../../fs/pathnames/namestring.ts";
import { type FileId, HOUSEKEEPING_HOST } from "../../fs/stores/store.ts";
import { walkStore } from "../../fs/stores/walk.ts";
import type { Supervisor } from "../../machine/supervisor.ts";
import { callServer, serverRoutes } from "../local-server.ts";
import { pickedFolder } from "./picked-folder.ts";
import { TabLock } from "./tab-lock.ts";

/** What the page shows of the tab lock. */
export interface LockNotices {
  showLock(state: "waiting" | "held" | "lost", why?: string): void;
}

export interface ListedFile extends FileId {
  readonly text: string;
}

export class WorkerDisk {
  private picked: Folder | undefined;
  private isServed = false;
  private lock: TabLock | undefined;

  constructor(private readonly supervisor: () => Promise<Supervisor>) {}

  /** The folder that was picked, or else the one that the server has. */
  readonly folder = folderBy(async (method, args) => {
    if (this.picked) return callFolder(this.picked, method, args);
    if (!(this.isServed ||= (await serverRoutes()).includes(MOUNT_ROUTE))) throw nothingMounted();
    return callServer(MOUNT_ROUTE, [method, ...args]);
  });

  /** Resolves when no other tab is using the disk. */
  async acquire(page: LockNotices): Promise<void> {
    this.lock = new TabLock({
      waiting: () => page.showLock("waiting"),
      refused: (why) => page.showLock("waiting", why),
      prepare: async () => (await this.supervisor()).flush(),
      lost: () => {
        void this.supervisor().then((supervisor) => supervisor.stop());
        page.showLock("lost");
      },
    });
    await this.lock.acquire();
    page.showLock("held");
  }

  takeOver(): void {
    this.lock?.takeOver();
  }

  mount(handle: FileSystemDirectoryHandle): void {
    this.picked = pickedFolder(handle);
  }

  async receive(path: string, file: Blob): Promise<string> {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return (await this.supervisor()).use((machine) => machine.receiveFile(path, bytes));
  }

  /** Every version that is not deleted, the newest of each file first. */
  async listFiles(): Promise<ListedFile[]> {
    const listings = await walkStore((await this.supervisor()).store);
    const entries = listings.flatMap((each) => (each.directory[0] === HOUSEKEEPING_HOST ? [] : each.entries));
    const files = entries
      .filter(({ properties }) => !properties.deleted)
      .map((each) => ({ ...each, text: fileIdText(each) }));
    const key = (file: FileId): string => fileIdText({ ...file, version: "" });
    return files.sort((a, b) => key(a).localeCompare(key(b)) || b.version - a.version);
  }

  async readFile(id: FileId): Promise<Uint8Array> {
    const file = await (await this.supervisor()).store.read(id);
    if (!file) throw new Error(`${fileIdText(id)} is no longer there.`);
    return file.bytes;
  }

  async exportZip(): Promise<Blob> {
    const supervisor = await this.supervisor();
    await supervisor.flush().catch(() => {});
    return (await (await import("../../fs/archive/export-disk.ts")).exportDisk(supervisor.store)).zip;
  }

  async isArchive(zip: Blob): Promise<boolean> {
    return (await import("../../fs/archive/import-disk.ts")).isDiskArchive(zip);
  }

  async importZip(zip: Blob): Promise<string> {
    const { describeImport, importDisk } = await import("../../fs/archive/import-disk.ts");
    return describeImport(await importDisk((await this.supervisor()).store, zip));
  }
}

export type RemoteDisk = Remote<WorkerDisk>;
