// A directory of this computer as host HOST:.
import { randomBytes } from "node:crypto";
import type { BigIntStats } from "node:fs";
import { access, constants, lstat, mkdir, open, readdir, realpath, rename, rm, stat, unlink } from "node:fs/promises";
import { dirname, join, sep } from "node:path";
import { getSystemErrorMap } from "node:util";
import { MAX_FILE_BYTES } from "../fs/stores/store.ts";
import {
  callFolder,
  checkPath,
  type Folder,
  FOLDER_METHODS,
  folderBy,
  type FolderEntry,
  folderError,
  type FolderPath,
  MOUNT_ROUTE,
} from "../fs/mount/folder.ts";
import { errorCode, syncFolder } from "../fs/stores/durable-files.ts";
import type { Routes } from "../machine/routes.ts";

/** A write under way, with the id of its process. */
const TEMPORARY = /^\.hornet-(\d+)-[0-9a-f]+\.tmp$/;
/** Names that Windows takes for more than a name. */
const WINDOWS_SPECIAL = /[\\:]|[. ]$|^(CON|PRN|AUX|NUL|COM\d|LPT\d)(\.|$)/i;

const shown = (path: FolderPath): string => `HOST:/${path.join("/")}`;

function unlessMissing(error: unknown): null {
  if (["ENOENT", "ENOTDIR"].includes(errorCode(error))) return null;
  throw error;
}

function entryOf(name: string, stats: BigIntStats): FolderEntry | null {
  if (!stats.isFile() && !stats.isDirectory()) return null;
  const stamp = `${stats.ino}-${stats.size}-${stats.mtimeNs}`;
  return { name, isFolder: stats.isDirectory(), length: Number(stats.size), modified: Number(stats.mtimeMs), stamp };
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

class RealFolder implements Folder {
  private readonly swept = new Set<string>();

  constructor(private readonly root: string) {}

  async list(path: FolderPath): Promise<FolderEntry[] | null> {
    const names = await readdir(await this.locate(path)).catch(unlessMissing);
    const found = names?.map((name) => (TEMPORARY.test(name) ? null : this.find([...path, name]).catch(() => null)));
    return found ? (await Promise.all(found)).filter((entry) => entry !== null) : null;
  }

  async find(path: FolderPath): Promise<FolderEntry | null> {
    const stats = await stat(await this.locate(path), { bigint: true }).catch(unlessMissing);
    return stats && entryOf(path.at(-1) ?? "", stats);
  }

  async read(path: FolderPath): Promise<{ entry: FolderEntry; bytes: Uint8Array } | null> {
    const flags = constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0);
    const file = await open(await this.locate(path), flags).catch(unlessMissing);
    try {
      const entry = file && entryOf(path[path.length - 1], await file.stat({ bigint: true }));
      if (!file || !entry || entry.isFolder) return null;
      if (entry.length <= MAX_FILE_BYTES) return { entry, bytes: await file.readFile() };
      throw folderError(
        "no-more-room",
        `${shown(path)} is over ${MAX_FILE_BYTES / 2 ** 20} MB, the most that a file may hold.`,
      );
    } finally {
      await file?.close();
    }
  }

  async write(path: FolderPath, bytes: Uint8Array, expected: string | null): Promise<FolderEntry | null> {
    const target = await this.locate(path);
    const old = await stat(target).catch(unlessMissing);
    if (old && !old.isFile())
      throw folderError("creation-failure", `${shown(path)} is there, and is not an ordinary file.`);
    // A rename would replace even a file that is read-only.
    if (old) await access(target, constants.W_OK);
    await this.sweep(dirname(target));
    const temporary = join(dirname(target), `.hornet-${process.pid}-${randomBytes(6).toString("hex")}.tmp`);
    const file = await open(temporary, "wx", old?.mode);
    try {
      await file.writeFile(bytes);
      if (old) await file.chown(old.uid, old.gid).catch(() => {});
      if (old) await file.chmod(old.mode);
      await file.sync();
      const entry = entryOf(path[path.length - 1], await file.stat({ bigint: true }));
      await file.close();
      if (expected !== null && (await this.find(path))?.stamp !== expected) return null;
      await rename(temporary, target);
      await syncFolder(dirname(target));
      return entry;
    } finally {
      await file.close();
      await rm(temporary, { force: true });
    }
  }

  async makeFolder(path: FolderPath): Promise<void> {
    await mkdir(await this.locate(path), { recursive: true });
  }

  async rename(from: FolderPath, to: FolderPath): Promise<void> {
    await rename(await this.locateName(from), await this.locateName(to));
  }

  async remove(path: FolderPath): Promise<void> {
    await unlink(await this.locateName(path));
  }

  /** Where a path really leads, whether or not anything is there yet. Links are followed only inside the root. */
  private async locate(path: FolderPath): Promise<string> {
    const outside = (): Error =>
      folderError("incorrect-access-to-file", `${shown(path)} leads out of the mounted folder.`);
    let place = this.root;
    for (const name of checkPath(path)) {
      if (process.platform === "win32" && WINDOWS_SPECIAL.test(name)) throw outside();
      place = join(place, name);
      if (!(await lstat(place).catch(unlessMissing))?.isSymbolicLink()) continue;
      const target = await realpath(place).catch(unlessMissing);
      if (target === null)
        throw folderError("incorrect-access-to-file", `${shown(path)} goes through a link to nothing.`);
      if (!join(target, sep).startsWith(join(this.root, sep))) throw outside();
      place = target;
    }
    return place;
  }

  /** Like `locate`, but for a link gives the link. */
  private async locateName(path: FolderPath): Promise<string> {
    await this.locate(path);
    if (path.length === 0)
      throw folderError("incorrect-access-to-file", "The mounted folder itself cannot be changed.");
    return join(await this.locate(path.slice(0, -1)), path[path.length - 1]);
  }

  /** Removes what a process that was killed in the middle of a write left. */
  private async sweep(folder: string): Promise<void> {
    if (this.swept.has(folder)) return;
    for (const name of await readdir(folder)) {
      const owner = TEMPORARY.exec(name)?.[1];
      if (owner && !isRunning(Number(owner))) await rm(join(folder, name), { force: true });
    }
    this.swept.add(folder);
  }
}

const REASONS = { ENOSPC: "no-more-room", EDQUOT: "no-more-room", ENOENT: "directory-not-found" } as const;

/** The system's own words for an error, without the real path, which is none of the page's business. */
function explain(error: NodeJS.ErrnoException, path: unknown): never {
  if (error.errno === undefined) throw error;
  const reason = REASONS[error.code as keyof typeof REASONS] ?? "incorrect-access-to-file";
  throw folderError(
    reason,
    `${shown(checkPath(path))} cannot be used: ${getSystemErrorMap().get(error.errno)?.[1] ?? error.code}.`,
  );
}

export async function mountFolder(directory: string): Promise<Folder> {
  const root = await realpath(directory).catch(() => null);
  if (root === null || !(await stat(root)).isDirectory())
    throw new Error(`Cannot mount ${directory}: there is no such directory.`);
  const folder = new RealFolder(root);
  return folderBy((method, args) => callFolder(folder, method, args).catch((error: Error) => explain(error, args[0])));
}

/** Lets the served page use a folder. */
export const mountRoutes = (folder: Folder): Routes => ({
  async [MOUNT_ROUTE](request) {
    const [name, ...args] = Array.isArray(request) ? (request as unknown[]) : [];
    const method = FOLDER_METHODS.find((each) => each === name);
    if (!method || (method === "write" && !(args[1] instanceof Uint8Array)))
      throw new Error("That is no request for a folder.");
    return callFolder(folder, method, args);
  },
});
