// A folder from the browser's picker as host HOST:. The browser itself keeps every name inside it.
import {
  callFolder,
  checkPath,
  type Folder,
  folderBy,
  type FolderEntry,
  folderError,
  type FolderPath,
} from "../../fs/mount/folder.ts";
import { MAX_FILE_BYTES } from "../../fs/stores/store.ts";

/** Chromium writes to a file with this ending, and renames it when it is whole. */
const SWAP_FILE = /\.crswap$/;

function unlessMissing(error: Error): null {
  if (error.name === "NotFoundError" || error.name === "TypeMismatchError") return null;
  throw error;
}

const folderEntry = (name: string): FolderEntry => ({ name, isFolder: true, length: 0, modified: 0, stamp: "" });

const fileEntry = ({ name, size, lastModified }: File): FolderEntry => ({
  name,
  isFolder: false,
  length: size,
  modified: lastModified,
  stamp: `${name.toLowerCase()}-${size}-${lastModified}`,
});

class PickedFolder implements Folder {
  constructor(private readonly root: FileSystemDirectoryHandle) {}

  async list(path: FolderPath): Promise<FolderEntry[] | null> {
    const folder = await this.folderAt(path).catch(unlessMissing);
    if (!folder) return null;
    const entries: FolderEntry[] = [];
    for await (const handle of folder.values()) {
      if (handle.kind === "directory") entries.push(folderEntry(handle.name));
      else if (!SWAP_FILE.test(handle.name))
        await handle.getFile().then((file) => entries.push(fileEntry(file)), unlessMissing);
    }
    return entries;
  }

  async find(path: FolderPath): Promise<FolderEntry | null> {
    const file = await this.fileAt(path);
    return file ? fileEntry(file) : this.folderAt(path).then(({ name }) => folderEntry(name), unlessMissing);
  }

  async read(path: FolderPath): Promise<{ entry: FolderEntry; bytes: Uint8Array } | null> {
    const file = await this.fileAt(path);
    if (file && file.size > MAX_FILE_BYTES) {
      throw folderError(
        "no-more-room",
        `${file.name} is over ${MAX_FILE_BYTES / 2 ** 20} MB, the most that a file may hold.`,
      );
    }
    return file && { entry: fileEntry(file), bytes: new Uint8Array(await file.arrayBuffer()) };
  }

  async write(path: FolderPath, bytes: Uint8Array, expected: string | null): Promise<FolderEntry | null> {
    const old = await this.fileAt(path);
    if (expected !== null && (!old || fileEntry(old).stamp !== expected)) return null;
    const handle = await this.handleAt(path, true);
    try {
      await new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeTo(await handle.createWritable());
    } catch (error) {
      if (!old) await this.remove(path);
      throw error;
    }
    return fileEntry(await handle.getFile());
  }

  async makeFolder(path: FolderPath): Promise<void> {
    await this.folderAt(path, true);
  }

  /** Browsers cannot all move a file, so it is copied first and then removed. */
  async rename(from: FolderPath, to: FolderPath): Promise<void> {
    if (await this.fileAt(to))
      throw folderError("creation-failure", "The browser cannot change only the case of a name.");
    const file = await this.read(from);
    if (file && (await this.write(to, file.bytes, null))) await this.remove(from);
  }

  async remove(path: FolderPath): Promise<void> {
    await (await this.folderAt(path.slice(0, -1))).removeEntry(path[path.length - 1]);
  }

  private async folderAt(path: FolderPath, create = false): Promise<FileSystemDirectoryHandle> {
    let folder = this.root;
    for (const name of checkPath(path)) folder = await folder.getDirectoryHandle(name, { create });
    return folder;
  }

  private async handleAt(path: FolderPath, create = false): Promise<FileSystemFileHandle> {
    return (await this.folderAt(checkPath(path).slice(0, -1))).getFileHandle(path[path.length - 1], { create });
  }

  private fileAt(path: FolderPath): Promise<File | null> {
    return this.handleAt(path).then((handle) => handle.getFile(), unlessMissing);
  }
}

function explain(error: Error): never {
  if (error.name === "FolderError") throw error;
  const reason =
    error.name === "QuotaExceededError"
      ? "no-more-room"
      : error.name === "NotFoundError"
        ? "directory-not-found"
        : "incorrect-access-to-file";
  throw folderError(reason, `The browser refused to use the mounted folder: ${error.message}`);
}

export function pickedFolder(root: FileSystemDirectoryHandle): Folder {
  const folder = new PickedFolder(root);
  return folderBy((method, args) => callFolder(folder, method, args).catch(explain));
}
