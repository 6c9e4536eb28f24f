import { Dexie, type DexieOptions, type Table } from "dexie";
import {
  checkFormat,
  type DirectoryPath,
  DISK_FORMAT,
  type FileEntry,
  type FileId,
  type FileName,
  type FileStore,
  isStoreError,
  lineage,
  type StoredFile,
  StoreError,
  withId,
} from "./store.ts";

type FileKey = [directory: string, name: string, type: string, version: number];
type DirectoryKey = [parent: string, name: string];

const pathKey = (directory: DirectoryPath): string => JSON.stringify(directory);
const fileKey = (id: FileId): FileKey => [pathKey(id.directory), id.name, id.type, id.version];
const directoryKey = (path: DirectoryPath): DirectoryKey => [pathKey(path.slice(0, -1)), path[path.length - 1]];
/** The bounds of the keys that begin with `prefix`: arrays sort after every other key. */
const keysUnder = (prefix: string[]): [string[], (string | never[])[]] => [prefix, [...prefix, []]];

function storeError(error: unknown): StoreError {
  if (isStoreError(error)) return error;
  const { name, message, inner } = error as Error & { inner?: Error };
  return name === "QuotaExceededError" || inner?.name === "QuotaExceededError"
    ? new StoreError("The browser has no more room for Hornet's files. Expunge some, or free disk space.", "full")
    : new StoreError(`The browser's storage is not available: ${message.replace(/ Please visit http.*/s, "")}`);
}

/** Files in IndexedDB. Contents have a table of their own, so that listing a directory does not read them. */
export class BrowserStore implements FileStore {
  private readonly directories: Table<true, DirectoryKey>;
  private readonly entries: Table<FileEntry, FileKey>;
  private readonly contents: Table<Uint8Array, FileKey>;

  private constructor(private readonly database: Dexie) {
    this.directories = database.table("directories");
    this.entries = database.table("entries");
    this.contents = database.table("contents");
  }

  static async open(databaseName = "hornet", options: DexieOptions = {}): Promise<BrowserStore> {
    const database = new Dexie(databaseName, { chromeTransactionDurability: "strict", cache: "disabled", ...options });
    try {
      // Opening with a schema could alter a newer database, so look at its label first, with none.
      if (await opensAsItIs(database)) {
        checkFormat(await database.table("label").get("format"), "The disk in this browser");
        database.close();
      }
      database.version(DISK_FORMAT).stores({ label: "", directories: "", entries: "", contents: "" });
      database.on("populate", (transaction) => transaction.table("label").add(DISK_FORMAT, "format"));
      await database.open();
    } catch (error) {
      database.close();
      throw storeError(error);
    }
    return new BrowserStore(database);
  }

  close(): void {
    this.database.close();
  }

  subdirectories(directory: DirectoryPath): Promise<string[] | undefined> {
    return this.transaction("r", async () => {
      if (directory.length > 0 && !(await this.directories.get(directoryKey(directory)))) return undefined;
      const children = this.directories.where(":id").between(...keysUnder([pathKey(directory)]));
      return (await children.primaryKeys()).map(([, name]) => name);
    });
  }

  createDirectory(directory: DirectoryPath): Promise<void> {
    return this.transaction("rw", async () => {
      for (const path of lineage(directory)) await this.directories.put(true, directoryKey(path));
    });
  }

  list(directory: DirectoryPath, only?: Omit<FileName, "directory">): Promise<FileEntry[]> {
    const bounds = keysUnder(only ? [pathKey(directory), only.name, only.type] : [pathKey(directory)]);
    return this.transaction("r", () =>
      this.entries
        .where(":id")
        .between(...bounds)
        .toArray(),
    );
  }

  read(id: FileId): Promise<StoredFile | undefined> {
    return this.transaction("r", () => this.find(id));
  }

  create(entry: FileEntry, bytes: Uint8Array): Promise<boolean> {
    return this.transaction("rw", async () => !(await this.entries.get(fileKey(entry))) && this.put(entry, bytes));
  }

  update(entry: FileEntry, expected: string, bytes?: Uint8Array): Promise<boolean> {
    return this.transaction(
      "rw",
      async () => (await this.entries.get(fileKey(entry)))?.stamp === expected && this.put(entry, bytes),
    );
  }

  move(from: FileId, to: FileId): Promise<boolean> {
    return this.transaction("rw", async () => {
      const file = await this.find(from);
      if (!file || (await this.entries.get(fileKey(to)))) return false;
      await this.delete(from);
      return this.put(withId(file.entry, to), file.bytes);
    });
  }

  remove(id: FileId): Promise<void> {
    return this.transaction("rw", () => this.delete(id));
  }

  private async find(id: FileId): Promise<StoredFile | undefined> {
    const entry = await this.entries.get(fileKey(id));
    const bytes = await this.contents.get(fileKey(id));
    return entry && bytes && { entry, bytes };
  }

  private async put(entry: FileEntry, bytes?: Uint8Array): Promise<true> {
    await this.entries.put(entry, fileKey(entry));
    // A view would drag its whole buffer into the database.
    if (bytes) await this.contents.put(new Uint8Array(bytes), fileKey(entry));
    return true;
  }

  private async delete(id: FileId): Promise<void> {
    await this.entries.delete(fileKey(id));
    await this.contents.delete(fileKey(id));
  }

  private async transaction<T>(mode: "r" | "rw", body: () => Promise<T>): Promise<T> {
    try {
      return await this.database.transaction(mode, [this.directories, this.entries, this.contents], body);
    } catch (error) {
      throw storeError(error);
    }
  }
}

async function opensAsItIs(database: Dexie): Promise<boolean> {
  try {
    await database.open();
    return true;
  } catch (error) {
    if ((error as Error).name === "NoSuchDatabaseError") return false;
    throw error;
  }
}
