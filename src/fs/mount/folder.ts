/** The names that lead from a folder's root to something in it. */
export type FolderPath = readonly string[];

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
  readonly length: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
  /** Differs whenever the contents may. */
  readonly stamp: string;
}

/** A real directory of the user's computer. No path reaches outside it. `null` means that nothing is there. */
export interface Folder {
  list(path: FolderPath): Promise<FolderEntry[] | null>;
  find(path: FolderPath): Promise<FolderEntry | null>;
  read(path: FolderPath): Promise<{ entry: FolderEntry; bytes: Uint8Array } | null>;
  /** Replaces or makes a file, whole or not at all. With `expected`, only if the file still has that stamp. */
  write(path: FolderPath, bytes: Uint8Array, expected: string | null): Promise<FolderEntry | null>;
  /** Makes the folder and those above it, unless they exist. */
  makeFolder(path: FolderPath): Promise<void>;
  /** The caller has seen that nothing is at `to`. */
  rename(from: FolderPath, to: FolderPath): Promise<void>;
  remove(path: FolderPath): Promise<void>;
}

export const FOLDER_METHODS = ["list", "find", "read", "write", "makeFolder", "rename", "remove"] as const;
/** The local server's route for a mounted folder. It takes a method's name and then its arguments. */
export const MOUNT_ROUTE = "mount";

/** A folder that does everything by `perform`, given a method's name and its arguments. */
export const folderBy = (perform: (method: keyof Folder, args: unknown[]) => Promise<unknown>): Folder =>
  Object.fromEntries(
    FOLDER_METHODS.map((name) => [name, (...args: unknown[]) => perform(name, args)]),
  ) as unknown as Folder;

export const callFolder = (folder: Folder, method: keyof Folder, args: unknown[]): Promise<unknown> =>
  Reflect.apply(folder[method], folder, args) as Promise<unknown>;

type Reason =
  "incorrect-access-to-file" | "no-more-room" | "not-available" | "directory-not-found" | "creation-failure";

/** `reason` names a Lisp condition in package FS. It is known by its name, since it crosses between bundles. */
export const folderError = (reason: Reason, message: string): Error =>
  Object.assign(new Error(message), { name: "FolderError", reason });

export const nothingMounted = (): Error =>
  folderError(
    "not-available",
    "No folder is mounted as HOST:. Start Hornet with --mount DIR, or use Files, Mount a folder.",
  );

/** Refuses whatever is not a list of plain names. */
export function checkPath(path: unknown): FolderPath {
  const isPlain = (name: unknown): boolean => typeof name === "string" && !/^\.{0,2}$|[/\0]/.test(name);
  if (Array.isArray(path) && path.every(isPlain)) return path as FolderPath;
  throw folderError(
    "incorrect-access-to-file",
    `${JSON.stringify(path)} does not name a place inside the mounted folder.`,
  );
}
