import { checkSize, FileError, type FileRequest, type FileSystem } from "../disk/disk.ts";
import { joinBytes } from "../encodings/characters.ts";
import {
  type DirectoryPath,
  type FileEntry,
  type FileName,
  type FileProperties,
  SECONDS_FROM_1900_TO_1970,
  type StoredFile,
} from "../stores/store.ts";
import { callFolder, type Folder, folderBy, type FolderEntry, type FolderPath, nothingMounted } from "./folder.ts";
import { folderPathOf, MOUNT_HOST, splitFileName, swapCase, unixText } from "./unix-names.ts";

/** How far ahead of the clock the dates of a file that changes many times a second may run. */
const SKEW_SECONDS = 3600;

function asFileError(error: Error & { reason?: string }): never {
  throw new FileError((error.name === "FolderError" && error.reason) || "not-available", error.message);
}

/** The files of a real folder. Each has one version, which a write replaces. */
export class MountedDisk implements FileSystem {
  private readonly folder: Folder;
  private readonly seen = new Map<string, { stamp: string; date: number }>();

  constructor(folder: Folder | undefined) {
    this.folder = folderBy((method, args) =>
      (folder ? callFolder(folder, method, args) : Promise.reject(nothingMounted())).catch(asFileError),
    );
  }

  async subdirectories(directory: DirectoryPath): Promise<string[]> {
    const [, children] = await this.children(directory);
    return children.flatMap(({ name, isFolder }) => (isFolder ? swapCase(name) : [])).sort();
  }

  async createDirectory(directory: DirectoryPath): Promise<void> {
    await this.folder.makeFolder(await this.resolve(directory.slice(1).map(swapCase)));
  }

  async list(directory: DirectoryPath, only?: FileName): Promise<FileEntry[]> {
    if (only) return this.find(only).then((entry) => [entry], ifAbsent([]));
    const [path, children] = await this.children(directory);
    const entries = children.flatMap((child) => (child.isFolder ? [] : this.entryOf([...path, child.name], child)));
    const key = ({ name, type }: FileEntry): string => `${name}.${type}`.toLowerCase();
    return entries.sort((a, b) => (key(a) < key(b) ? -1 : 1));
  }

  async find(file: FileName, deleted: boolean | "only" = false): Promise<FileEntry> {
    const path = await this.resolve(folderPathOf(file));
    const found = await this.folder.find(path);
    if (found && !found.isFolder && deleted !== "only") return this.entryOf(path, found);
    await this.children(file.directory);
    throw new FileError(
      "file-not-found",
      `There is no file ${unixText(path)}${found?.isFolder ? ": it is a directory" : ""}.`,
    );
  }

  async read(request: FileRequest): Promise<StoredFile> {
    const path = folderPathOf(await this.find(request));
    const file = await this.folder.read(path);
    if (!file) throw new FileError("file-not-found", `${unixText(path)} went away while it was being read.`);
    return { entry: this.entryOf(path, file.entry), bytes: file.bytes };
  }

  async create(request: FileRequest, bytes: Uint8Array): Promise<FileEntry> {
    return (await this.write(request, bytes, null)) as FileEntry;
  }

  async replace(old: FileEntry, bytes: Uint8Array): Promise<FileEntry> {
    const entry = await this.write(old, bytes, old.stamp);
    if (!entry)
      throw new FileError("file-locked", `${unixText(folderPathOf(old))} was changed by someone else meanwhile.`);
    return entry;
  }

  async append(request: FileRequest, addition: (contents: Uint8Array) => Uint8Array): Promise<FileEntry> {
    for (;;) {
      const { entry, bytes } = await this.read(request);
      const written = await this.write(entry, joinBytes([bytes, addition(bytes)]), entry.stamp);
      if (written) return written;
    }
  }

  /** Deleting removes the file at once. Other properties are the host's to keep, and are passed over. */
  async change(request: FileRequest, changes: FileProperties): Promise<FileEntry> {
    const entry = await this.find(request);
    if (changes.deleted) await this.folder.remove(folderPathOf(entry));
    return entry;
  }

  async rename(from: FileRequest, to: FileRequest): Promise<FileEntry> {
    const source = await this.find(from);
    const [directory] = await this.children(to.directory);
    const path = [...directory, ...folderPathOf(to).slice(-1)];
    // Where the host ignores case, a change of case finds the file itself.
    const taken = await this.folder.find(path);
    if (taken && taken.stamp !== source.stamp)
      throw new FileError("rename-to-existing-file", `${unixText(path)} already exists.`);
    await this.folder.rename(folderPathOf(source), path);
    return this.find(to);
  }

  async expunge(): Promise<FileEntry[]> {
    return [];
  }

  private async write(file: FileName, bytes: Uint8Array, expected: string | null): Promise<FileEntry | undefined> {
    checkSize({ ...file, version: "newest" }, bytes);
    const path = await this.resolve(folderPathOf(file));
    const written = await this.folder.write(path, bytes, expected);
    return written ? this.entryOf(path, written) : undefined;
  }

  private async children(directory: DirectoryPath): Promise<[FolderPath, FolderEntry[]]> {
    const path = await this.resolve(directory.slice(1).map(swapCase));
    const children = await this.folder.list(path);
    if (!children) throw new FileError("directory-not-found", `There is no directory ${unixText([...path, ""])}.`);
    return [path, children];
  }

  /** A name all in capitals, as the machine's programs write them, also finds the one file spelled so in any case. */
  private async resolve(path: FolderPath): Promise<FolderPath> {
    const resolved: string[] = [];
    for (const name of path) {
      const isLoose = /[A-Z]/.test(name) && !/[a-z]/.test(name) && !(await this.folder.find([...resolved, name]));
      const alike = isLoose
        ? (await this.folder.list(resolved))?.filter((each) => each.name.toUpperCase() === name)
        : [];
      resolved.push(alike?.length === 1 ? alike[0].name : name);
    }
    return resolved;
  }

  private entryOf(path: FolderPath, { length, modified, stamp }: FolderEntry): FileEntry {
    // Programs notice a change by the date, which counts whole seconds. So each change gets a date of its own.
    const before = this.seen.get(path.join("/"));
    const actual = Math.floor(modified / 1000) + SECONDS_FROM_1900_TO_1970;
    const isTooClose = before && actual <= before.date && actual > before.date - SKEW_SECONDS;
    const date = before?.stamp === stamp ? before.date : isTooClose ? before.date + 1 : actual;
    this.seen.set(path.join("/"), { stamp, date });
    const directory = [MOUNT_HOST, ...path.slice(0, -1).map(swapCase)];
    const properties = { "creation-date": date };
    return { directory, ...splitFileName(path[path.length - 1]), version: 1, length, stamp, properties };
  }
}

const ifAbsent =
  <T>(answer: T) =>
  (error: unknown): T => {
    if (error instanceof FileError && error.condition === "file-not-found") return answer;
    throw error;
  };
