/** The version of the stored layout. A store refuses a disk that a later release wrote. */
export const DISK_FORMAT = 1;

/** A host's name, then the directories under it: `["LM", "USER", "NOTES"]`. */
export type DirectoryPath = readonly string[];

export const HOME_DIRECTORY: DirectoryPath = ["LM", "USER"];
/** Holds the machine's own records. No pathname names it. */
export const HOUSEKEEPING_HOST = "HORNET";
export const CHECKPOINTS: DirectoryPath = [HOUSEKEEPING_HOST, "CHECKPOINTS"];
/** A file here, named for a session, says that it has begun to boot a band and has not finished. */
export const BOOTING: DirectoryPath = [HOUSEKEEPING_HOST, "BOOTING"];

export const MAX_FILE_BYTES = 256 * 2 ** 20;
export const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;

/** All the versions of one file. A file with no type has the type "". */
export interface FileName {
  readonly directory: DirectoryPath;
  readonly name: string;
  readonly type: string;
}

export interface FileId extends FileName {
  readonly version: number;
}

/** By the lower-case names of Lisp's keywords. Dates are universal times. */
export type FileProperties = Readonly<Record<string, string | number | boolean>>;

export interface FileEntry extends FileId {
  readonly length: number;
  /** New with every change, so that a writer can tell whether anyone else got there first. */
  readonly stamp: string;
  readonly properties: FileProperties;
}

export interface StoredFile {
  readonly entry: FileEntry;
  readonly bytes: Uint8Array;
}

/**
 * Where files last. Each change is atomic, and durable by the time its promise resolves. Several machines may share
 * a store, so a change that could lose another's work is conditional, and answers whether it was made.
 */
export interface FileStore {
  /** The names of the directories just under one, or `undefined` if it does not exist. `[]` holds the hosts. */
  subdirectories(directory: DirectoryPath): Promise<string[] | undefined>;
  /** Makes the directory and those above it, unless they exist. */
  createDirectory(directory: DirectoryPath): Promise<void>;
  /** Every version in a directory, or just those of one file, in no order. */
  list(directory: DirectoryPath, only?: Omit<FileName, "directory">): Promise<FileEntry[]>;
  read(id: FileId): Promise<StoredFile | undefined>;
  /** Adds a version to an existing directory, unless that version exists. */
  create(entry: FileEntry, bytes: Uint8Array): Promise<boolean>;
  /** Changes a version's entry, and its contents if given, provided that it still has the stamp `expected`. */
  update(entry: FileEntry, expected: string, bytes?: Uint8Array): Promise<boolean>;
  /** Renames a version into an existing directory, unless it is gone or the target exists. */
  move(from: FileId, to: FileId): Promise<boolean>;
  remove(id: FileId): Promise<void>;
}

/** One use of a store, by a process or a tab, through however many boots. */
export interface Session {
  readonly id: string;
  /** The ids of the other sessions that are using the store now. */
  others(): Promise<readonly string[]>;
  close?(): void;
}

/** A failure of the store itself. The message is written for the user. */
export class StoreError extends Error {
  constructor(
    message: string,
    readonly reason: "full" | "unavailable" | "damaged" = "unavailable",
  ) {
    super(message);
    this.name = "StoreError";
  }
}

/** Stores outlast a boot and this class does not, so `instanceof` would not do. */
export const isStoreError = (error: unknown): error is StoreError =>
  error instanceof Error && error.name === "StoreError";

export function checkFormat(format: unknown, place: string): void {
  if (typeof format !== "number") throw new StoreError(`${place} has no readable format version.`, "damaged");
  if (format > DISK_FORMAT) {
    throw new StoreError(
      `${place} has format ${format}, and this Hornet reads up to format ${DISK_FORMAT}. ` +
        "Open it with a newer Hornet; nothing on it was changed.",
    );
  }
}

/** The directory and each one above it, outermost first. */
export const lineage = (directory: DirectoryPath): DirectoryPath[] =>
  directory.map((_, index) => directory.slice(0, index + 1));

export const withId = (entry: FileEntry, { directory, name, type, version }: FileId): FileEntry => ({
  ...entry,
  directory,
  name,
  type,
  version,
});

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Orders by name, type and version. */
export const compareEntries = (a: FileId, b: FileId): number =>
  compare(a.name, b.name) || compare(a.type, b.type) || a.version - b.version;

export const newStamp = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(3)), (n) => n.toString(36)).join("-");
