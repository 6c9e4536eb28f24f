import { open, readdir, rename } from "node:fs/promises";
import { dirname } from "node:path";

export const errorCode = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

/** The promise's value, or `undefined` if it fails because the file is not there. */
export async function ifPresent<T>(promise: Promise<T>): Promise<T | undefined> {
  try {
    return await promise;
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw error;
  }
}

export async function writeSynced(path: string, contents: Uint8Array | string): Promise<void> {
  const file = await open(path, "wx");
  try {
    await file.writeFile(contents);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Makes the names in a folder durable. Windows cannot open a folder, and journals its names anyway. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === "win32") return;
  const folder = await open(path, "r");
  try {
    await folder.sync();
  } finally {
    await folder.close();
  }
}

/**
 * Gives a folder a new name, durably, unless the folder is gone or the name is taken. No system renames over a folder
 * that has something in it, which makes this both atomic and exclusive without a lock that a crash could leave behind.
 */
export async function claimName(folder: string, name: string): Promise<boolean> {
  try {
    await rename(folder, name);
  } catch (error) {
    if (["ENOENT", "ENOTEMPTY", "EEXIST"].includes(errorCode(error))) return false;
    if (errorCode(error) === "EPERM" && (await ifPresent(readdir(name)))) return false;
    throw error;
  }
  await syncFolder(dirname(name));
  return true;
}
