import { fileIdText, directoryText } from "../pathnames/namestring.ts";
import {
  compareEntries,
  type DirectoryPath,
  type FileEntry,
  type FileId,
  type FileName,
  type FileProperties,
  type FileStore,
  HOME_DIRECTORY,
  MAX_FILE_BYTES,
  newStamp,
  type StoredFile,
  withId,
} from "../stores/store.ts";

export interface FileRequest extends FileName {
  readonly version: number | "newest" | "oldest";
}

/** A request that cannot be met. `condition` names the Lisp condition, in package FS. */
export class FileError extends Error {
  constructor(
    readonly condition: string,
    message: string,
  ) {
    super(message);
  }
}

/** What the primitives ask of a host that has files. */
export type FileSystem = Omit<Disk, "store" | "isNew">;

/** Files with versions, properties and undeletion, over any store. */
export class Disk {
  /** @param universalTime Seconds since 1900. */
  constructor(
    readonly store: FileStore,
    private readonly universalTime: () => number,
  ) {}

  async subdirectories(directory: DirectoryPath): Promise<string[]> {
    const names = await this.store.subdirectories(directory);
    // The home directory and the one above it exist before anything is stored in them.
    const leadsHome = directory.every((name, index) => name === HOME_DIRECTORY[index]);
    if (leadsHome)
      return [...new Set([...(names ?? []), ...HOME_DIRECTORY.slice(directory.length).slice(0, 1)])].sort();
    if (!names) throw new FileError("directory-not-found", `There is no directory ${directoryText(directory)}.`);
    return names.sort();
  }

  createDirectory(directory: DirectoryPath): Promise<void> {
    return this.store.createDirectory(directory);
  }

  /** Whether nothing has ever been stored here. */
  async isNew(): Promise<boolean> {
    return (await this.store.subdirectories([]))?.length === 0;
  }

  /** The versions in a directory, deleted ones included, by name, type and version. */
  async list(directory: DirectoryPath, only?: FileName): Promise<FileEntry[]> {
    const entries = await this.store.list(directory, only);
    if (entries.length === 0) await this.subdirectories(directory);
    return entries.sort(compareEntries);
  }

  /** @param deleted Whether a deleted version will do, or is the only kind that will. */
  async find(request: FileRequest, deleted: boolean | "only" = false): Promise<FileEntry> {
    const versions = (await this.list(request.directory, request)).filter(({ properties }) =>
      properties.deleted ? deleted : deleted !== "only",
    );
    const entry =
      typeof request.version === "number"
        ? versions.find(({ version }) => version === request.version)
        : versions.at(request.version === "newest" ? -1 : 0);
    if (!entry) {
      const kind = deleted === "only" ? "deleted file" : "file";
      throw new FileError("file-not-found", `There is no ${kind} ${fileIdText(request)}.`);
    }
    return entry;
  }

  async read(request: FileRequest, deleted = false): Promise<StoredFile> {
    const file = await this.store.read(await this.find(request, deleted));
    if (!file) throw new FileError("file-not-found", `${fileIdText(request)} went away while it was being read.`);
    return file;
  }

  /** Adds a version: the one named, which must not exist, or else one above all the others. */
  create(request: FileRequest, bytes: Uint8Array, properties: FileProperties = {}): Promise<FileEntry> {
    checkSize(request, bytes);
    const dated = { "creation-date": this.universalTime(), ...properties };
    return this.claimVersion(request, "file-already-exists", async (id) => {
      const entry = { ...id, length: bytes.length, stamp: newStamp(), properties: dated };
      return (await this.store.create(entry, bytes)) ? entry : undefined;
    });
  }

  /** Replaces the contents of a version, unless it has changed since `old` was read. */
  async replace(old: FileEntry, bytes: Uint8Array): Promise<FileEntry> {
    checkSize(old, bytes);
    const properties = { ...old.properties, "creation-date": this.universalTime() };
    const entry = await this.update(old, properties, bytes);
    if (!entry) throw new FileError("file-locked", `${fileIdText(old)} was changed by someone else meanwhile.`);
    return entry;
  }

  /** Adds to the end of a version. `addition` sees the contents, and runs again if another writer gets there first. */
  async append(request: FileRequest, addition: (contents: Uint8Array) => Uint8Array): Promise<FileEntry> {
    for (;;) {
      const { entry, bytes } = await this.read(request);
      const more = addition(bytes);
      const whole = new Uint8Array(bytes.length + more.length);
      whole.set(bytes);
      whole.set(more, bytes.length);
      checkSize(entry, whole);
      const updated = await this.update(entry, { ...entry.properties, "creation-date": this.universalTime() }, whole);
      if (updated) return updated;
    }
  }

  /** Sets properties of a version; `false` takes one away. Deleting and undeleting are changes of `deleted`. */
  async change(request: FileRequest, changes: FileProperties): Promise<FileEntry> {
    const isUndeletion = changes.deleted === false;
    for (;;) {
      const old = await this.find(request, typeof request.version === "number" || (isUndeletion && "only"));
      if (changes.deleted && old.properties["dont-delete"]) {
        throw new FileError("dont-delete-flag-set", `${fileIdText(old)} is marked as not to be deleted.`);
      }
      const properties = Object.entries({ ...old.properties, ...changes }).filter(([, value]) => value !== false);
      const entry = await this.update(old, Object.fromEntries(properties));
      if (entry) return entry;
    }
  }

  async rename(from: FileRequest, to: FileRequest): Promise<FileEntry> {
    const entry = await this.find(from);
    checkWritable(entry);
    return this.claimVersion(to, "rename-to-existing-file", async (id) => {
      if (await this.store.move(entry, id)) return withId(entry, id);
      await this.find(entry);
      return undefined;
    });
  }

  /** Removes for good the deleted versions in a directory, or those of one file, and answers what they were. */
  async expunge(directory: DirectoryPath, only?: FileName): Promise<FileEntry[]> {
    const deleted = (await this.list(directory, only)).filter(({ properties }) => properties.deleted);
    for (const entry of deleted) await this.store.remove(entry);
    return deleted;
  }

  /** Tries `claim` on the version that a request for a new one means, again while others take it first. */
  private async claimVersion(
    request: FileRequest,
    conflict: string,
    claim: (id: FileId) => Promise<FileEntry | undefined>,
  ): Promise<FileEntry> {
    const { directory, name, type } = request;
    if (!(await this.store.subdirectories(directory))) {
      await this.subdirectories(directory);
      await this.store.createDirectory(directory);
    }
    for (let tried = 0; ;) {
      const versions = await this.list(directory, request);
      if (versions.findLast(({ properties }) => !properties.deleted)?.properties["dont-supersede"]) {
        throw new FileError("creation-failure", `${fileIdText(request)} is marked as not to be superseded.`);
      }
      tried = Math.max(tried, versions.at(-1)?.version ?? 0) + 1;
      const id = { directory, name, type, version: typeof request.version === "number" ? request.version : tried };
      const entry = await claim(id);
      if (entry) return entry;
      if (typeof request.version === "number") throw new FileError(conflict, `${fileIdText(id)} already exists.`);
    }
  }

  private async update(old: FileEntry, properties: FileProperties, bytes?: Uint8Array): Promise<FileEntry | undefined> {
    checkWritable(old);
    const entry = { ...old, length: bytes?.length ?? old.length, stamp: newStamp(), properties };
    return (await this.store.update(entry, old.stamp, bytes)) ? entry : undefined;
  }
}

export function checkSize(file: FileRequest, bytes: Uint8Array): void {
  if (bytes.length <= MAX_FILE_BYTES) return;
  const limit = MAX_FILE_BYTES / 2 ** 20;
  throw new FileError(
    "no-more-room",
    `${fileIdText(file)} would have ${bytes.length} bytes; the limit is ${limit} MB.`,
  );
}

function checkWritable(entry: FileEntry): void {
  if (!entry.properties.shipped) return;
  const message = `${fileIdText(entry)} is shipped with the system and cannot be changed. Save a new version instead.`;
  throw new FileError("incorrect-access-to-file", message);
}
