import { mkdir, mkdtemp, readdir, readFile, rename, rm, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { claimName, errorCode, ifPresent, syncFolder, writeSynced } from "./durable-files.ts";
import {
  checkFormat,
  type DirectoryPath,
  DISK_FORMAT,
  type FileEntry,
  type FileId,
  type FileName,
  type FileProperties,
  type FileStore,
  isStoreError,
  lineage,
  type StoredFile,
  StoreError,
} from "./store.ts";

// A version is a folder, NAME.TYPE#3, of numbered revisions. The highest is current. A revision is prepared in the
// scratch folder and then renamed into place; old ones lose their contents but stay, so that no number is used twice.

export const LABEL = "hornet-disk.json";
const SCRATCH = ".scratch";
/** Scratch this old was left by a process that was killed. */
const STALE_MS = 3_600_000;

interface Revision {
  readonly length: number;
  readonly stamp: string;
  readonly properties: FileProperties;
  /** The revision whose folder holds the contents. */
  readonly contentsIn: number;
}

const percentEscape = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

/** A name that means the same on every system: no separators, no dots, no lower case, no Windows device. */
const escapeName = (name: string): string =>
  name.replace(/[^A-Z0-9_\-\u00a0-\uffff]|^(?=(?:CON|PRN|AUX|NUL|COM\d|LPT\d)$)./g, percentEscape);

const unescapeName = (name: string): string =>
  name.replace(/%([0-9A-F]{2})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Files in a folder of the host computer. Only Node can load this. */
export class DirectoryStore implements FileStore {
  private constructor(private readonly root: string) {}

  /** Opens the disk in a folder, making both if need be. */
  static async open(path: string): Promise<DirectoryStore> {
    const store = new DirectoryStore(resolve(path));
    await store.guarded(() => store.checkLabel());
    await store.sweepScratch().catch(() => {});
    return store;
  }

  subdirectories(directory: DirectoryPath): Promise<string[] | undefined> {
    return this.guarded(async () => {
      const children = await ifPresent(readdir(this.folderOf(directory), { withFileTypes: true }));
      return children
        ?.filter((each) => each.isDirectory() && !each.name.includes("."))
        .map(({ name }) => unescapeName(name));
    });
  }

  createDirectory(directory: DirectoryPath): Promise<void> {
    return this.guarded(async () => {
      for (const folder of lineage(directory).map((path) => this.folderOf(path))) {
        if (await mkdir(folder, { recursive: true })) await syncFolder(dirname(folder));
      }
    });
  }

  list(directory: DirectoryPath, only?: Omit<FileName, "directory">): Promise<FileEntry[]> {
    return this.guarded(async () => {
      const entries: FileEntry[] = [];
      for (const child of (await ifPresent(readdir(this.folderOf(directory)))) ?? []) {
        const parts = /^([^.]*)\.([^.]*)#(\d+)$/.exec(child);
        if (!parts) continue;
        const id = { directory, name: unescapeName(parts[1]), type: unescapeName(parts[2]), version: Number(parts[3]) };
        if (only && (id.name !== only.name || id.type !== only.type)) continue;
        const current = await this.current(id);
        if (current) entries.push(current.entry);
      }
      return entries;
    });
  }

  read(id: FileId): Promise<StoredFile | undefined> {
    return this.guarded(async () => {
      // The contents can vanish because another process has just replaced them.
      for (let tried: string | undefined; ;) {
        const current = await this.current(id);
        if (!current) return undefined;
        const path = this.contentsOf(id, current.contentsIn);
        if (path === tried) throw new StoreError(`${path} is missing from the disk.`, "damaged");
        const bytes = await ifPresent(readFile((tried = path)));
        if (bytes) return { entry: current.entry, bytes: new Uint8Array(bytes) };
      }
    });
  }

  create(entry: FileEntry, bytes: Uint8Array): Promise<boolean> {
    return this.withScratch(async (scratch) => {
      await prepareRevision(join(scratch, "1"), entry, 1, bytes);
      await syncFolder(scratch);
      return claimName(scratch, this.versionFolder(entry));
    });
  }

  update(entry: FileEntry, expected: string, bytes?: Uint8Array): Promise<boolean> {
    return this.withScratch(async (scratch) => {
      const old = await this.current(entry);
      if (old?.entry.stamp !== expected) return false;
      const number = old.number + 1;
      await prepareRevision(scratch, entry, bytes ? number : old.contentsIn, bytes);
      if (!(await claimName(scratch, join(this.versionFolder(entry), String(number))))) return false;
      if (bytes) await rm(this.contentsOf(entry, old.contentsIn), { force: true });
      return true;
    });
  }

  move(from: FileId, to: FileId): Promise<boolean> {
    return this.guarded(() => claimName(this.versionFolder(from), this.versionFolder(to)));
  }

  remove(id: FileId): Promise<void> {
    return this.withScratch(async (scratch) => {
      if (await claimName(this.versionFolder(id), join(scratch, "old"))) await syncFolder(this.folderOf(id.directory));
    });
  }

  private async checkLabel(): Promise<void> {
    const path = join(this.root, LABEL);
    const label = await ifPresent(readFile(path, "utf8"));
    if (label !== undefined) return checkFormat(parseRecord<{ format?: unknown }>(label, path).format, this.root);
    await this.withScratch(async (scratch) => {
      await writeSynced(join(scratch, LABEL), `${JSON.stringify({ format: DISK_FORMAT })}\n`);
      await rename(join(scratch, LABEL), path);
      await syncFolder(this.root);
    });
  }

  private async sweepScratch(): Promise<void> {
    for (const name of await readdir(join(this.root, SCRATCH))) {
      const path = join(this.root, SCRATCH, name);
      if (Date.now() - (await stat(path)).mtimeMs > STALE_MS) await rm(path, { recursive: true, force: true });
    }
  }

  private async current(id: FileId): Promise<{ entry: FileEntry; number: number; contentsIn: number } | undefined> {
    const folder = this.versionFolder(id);
    const numbers = (await ifPresent(readdir(folder)))?.map(Number).filter(Number.isInteger) ?? [];
    const number = numbers.reduce((highest, each) => Math.max(highest, each), 0);
    const path = join(folder, String(number), "entry.json");
    const record = await ifPresent(readFile(path, "utf8"));
    if (record === undefined) return undefined;
    const { length, stamp, properties, contentsIn } = parseRecord<Revision>(record, path);
    const { directory, name, type, version } = id;
    return { entry: { directory, name, type, version, length, stamp, properties }, number, contentsIn };
  }

  private folderOf(directory: DirectoryPath): string {
    return join(this.root, ...directory.map(escapeName));
  }

  private versionFolder({ directory, name, type, version }: FileId): string {
    return join(this.folderOf(directory), `${escapeName(name)}.${escapeName(type)}#${version}`);
  }

  private contentsOf(id: FileId, revision: number): string {
    return join(this.versionFolder(id), String(revision), "contents");
  }

  private withScratch<T>(body: (scratch: string) => Promise<T>): Promise<T> {
    return this.guarded(async () => {
      await mkdir(join(this.root, SCRATCH), { recursive: true });
      const parent = await mkdtemp(join(this.root, SCRATCH, "w"));
      try {
        // What mkdtemp makes is private to its owner; a folder inside it gets the usual permissions.
        await mkdir(join(parent, "new"));
        return await body(join(parent, "new"));
      } finally {
        await rm(parent, { recursive: true, force: true });
      }
    });
  }

  private async guarded<T>(body: () => Promise<T>): Promise<T> {
    try {
      return await body();
    } catch (error) {
      if (isStoreError(error)) throw error;
      if (["ENOSPC", "EDQUOT"].includes(errorCode(error))) throw new StoreError(`${this.root} is full.`, "full");
      throw new StoreError(`The disk in ${this.root} cannot be used: ${(error as Error).message}`);
    }
  }
}

async function prepareRevision(
  folder: string,
  entry: FileEntry,
  contentsIn: number,
  bytes?: Uint8Array,
): Promise<void> {
  const revision: Revision = { length: entry.length, stamp: entry.stamp, properties: entry.properties, contentsIn };
  await mkdir(folder, { recursive: true });
  if (bytes) await writeSynced(join(folder, "contents"), bytes);
  await writeSynced(join(folder, "entry.json"), `${JSON.stringify(revision)}\n`);
  await syncFolder(folder);
}

function parseRecord<T>(text: string, path: string): T {
  try {
    return JSON.parse(text) as T;
  } catch {
    throw new StoreError(`${path} is damaged: it is not JSON.`, "damaged");
  }
}
