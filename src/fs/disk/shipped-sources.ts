import {
  type DirectoryPath,
  type FileEntry,
  type FileId,
  type FileName,
  type FileStore,
  type StoredFile,
  StoreError,
} from "../stores/store.ts";
import { MemoryStore } from "../stores/memory-store.ts";

export const SOURCE_HOST = "SYS";

/** The text of each source, by its path in the project: "src/tv/sheets/sheet.lisp". */
export type SourceLoader = () => Promise<Record<string, string>>;

/** Shows the shipped sources as version 1 of files on SYS:, under whatever the user has saved there. */
export class WithShippedSources implements FileStore {
  private loading: Promise<FileStore> | undefined;

  constructor(
    private readonly store: FileStore,
    private readonly load: SourceLoader,
  ) {}

  async subdirectories(directory: DirectoryPath): Promise<string[] | undefined> {
    const saved = await this.store.subdirectories(directory);
    const shipped = await (await this.shipped(directory))?.subdirectories(directory);
    return shipped ? [...new Set([...shipped, ...(saved ?? [])])] : saved;
  }

  createDirectory(directory: DirectoryPath): Promise<void> {
    return this.store.createDirectory(directory);
  }

  async list(directory: DirectoryPath, only?: Omit<FileName, "directory">): Promise<FileEntry[]> {
    const saved = await this.store.list(directory, only);
    const shipped = (await (await this.shipped(directory))?.list(directory, only)) ?? [];
    // A later release may ship a file under a name that the user had already taken.
    const isTaken = ({ name, type }: FileEntry): boolean =>
      saved.some((each) => each.version === 1 && each.name === name && each.type === type);
    return [...shipped.filter((entry) => !isTaken(entry)), ...saved];
  }

  async read(id: FileId): Promise<StoredFile | undefined> {
    return (await this.store.read(id)) ?? (await this.shipped(id.directory))?.read(id);
  }

  async create(entry: FileEntry, bytes: Uint8Array): Promise<boolean> {
    return (await this.makeRoomFor(entry)) && this.store.create(entry, bytes);
  }

  update(entry: FileEntry, expected: string, bytes?: Uint8Array): Promise<boolean> {
    return this.store.update(entry, expected, bytes);
  }

  async move(from: FileId, to: FileId): Promise<boolean> {
    return (await this.makeRoomFor(to)) && this.store.move(from, to);
  }

  remove(id: FileId): Promise<void> {
    return this.store.remove(id);
  }

  private async makeRoomFor(id: FileId): Promise<boolean> {
    const shipped = await this.shipped(id.directory);
    if (await shipped?.read(id)) return false;
    if (shipped) await this.store.createDirectory(id.directory);
    return true;
  }

  private async shipped(directory: DirectoryPath): Promise<FileStore | undefined> {
    if (directory[0] !== SOURCE_HOST) return undefined;
    try {
      return await (this.loading ??= this.load().then(storeOfSources));
    } catch (error) {
      this.loading = undefined;
      throw new StoreError(`The system's sources could not be fetched: ${(error as Error).message}`);
    }
  }
}

async function storeOfSources(sources: Record<string, string>): Promise<FileStore> {
  const store = new MemoryStore();
  const encoder = new TextEncoder();
  await store.createDirectory([SOURCE_HOST]);
  for (const [path, text] of Object.entries(sources)) {
    const folders = path.toUpperCase().split("/").slice(1);
    const file = folders.pop() as string;
    const dot = file.lastIndexOf(".");
    const directory = [SOURCE_HOST, ...folders];
    const bytes = encoder.encode(text);
    const properties = { author: "Hornet", characters: true, shipped: true };
    const id = { directory, name: file.slice(0, dot), type: file.slice(dot + 1), version: 1 };
    await store.createDirectory(directory);
    await store.create({ ...id, length: bytes.length, stamp: "shipped", properties }, bytes);
  }
  return store;
}
