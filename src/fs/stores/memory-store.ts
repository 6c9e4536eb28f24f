import {
  type DirectoryPath,
  type FileEntry,
  type FileId,
  type FileName,
  type FileStore,
  lineage,
  type StoredFile,
  withId,
} from "./store.ts";

interface Directory {
  readonly subdirectories: Set<string>;
  readonly files: Map<string, StoredFile>;
}

const emptyDirectory = (): Directory => ({ subdirectories: new Set(), files: new Map() });
const directoryKey = (directory: DirectoryPath): string => JSON.stringify(directory);
const fileKey = ({ name, type, version }: FileId): string => JSON.stringify([name, type, version]);

/** Files that last as long as this object. Contents are not copied, so nobody may change the bytes given or got. */
export class MemoryStore implements FileStore {
  private readonly directories = new Map([[directoryKey([]), emptyDirectory()]]);

  async subdirectories(directory: DirectoryPath): Promise<string[] | undefined> {
    const found = this.directories.get(directoryKey(directory));
    return found && [...found.subdirectories];
  }

  async createDirectory(directory: DirectoryPath): Promise<void> {
    for (const path of lineage(directory)) {
      if (this.directories.has(directoryKey(path))) continue;
      this.directories.set(directoryKey(path), emptyDirectory());
      this.directories.get(directoryKey(path.slice(0, -1)))?.subdirectories.add(path[path.length - 1]);
    }
  }

  async list(directory: DirectoryPath, only?: Omit<FileName, "directory">): Promise<FileEntry[]> {
    const entries = [...(this.filesIn(directory)?.values() ?? [])].map((file) => file.entry);
    return only ? entries.filter(({ name, type }) => name === only.name && type === only.type) : entries;
  }

  async read(id: FileId): Promise<StoredFile | undefined> {
    return this.find(id);
  }

  async create(entry: FileEntry, bytes: Uint8Array): Promise<boolean> {
    return !this.find(entry) && this.put({ entry, bytes });
  }

  async update(entry: FileEntry, expected: string, bytes?: Uint8Array): Promise<boolean> {
    const old = this.find(entry);
    return old?.entry.stamp === expected && this.put({ entry, bytes: bytes ?? old.bytes });
  }

  async move(from: FileId, to: FileId): Promise<boolean> {
    const file = this.find(from);
    if (!file || this.find(to) || !this.put({ entry: withId(file.entry, to), bytes: file.bytes })) return false;
    await this.remove(from);
    return true;
  }

  async remove(id: FileId): Promise<void> {
    this.filesIn(id.directory)?.delete(fileKey(id));
  }

  private filesIn(directory: DirectoryPath): Map<string, StoredFile> | undefined {
    return this.directories.get(directoryKey(directory))?.files;
  }

  private find(id: FileId): StoredFile | undefined {
    return this.filesIn(id.directory)?.get(fileKey(id));
  }

  private put(file: StoredFile): boolean {
    return this.filesIn(file.entry.directory)?.set(fileKey(file.entry), file) !== undefined;
  }
}
