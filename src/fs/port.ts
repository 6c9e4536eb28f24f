import { now } from "../lisp/processes/clock.ts";
import { Disk, FileError, type FileRequest, type FileSystem } from "./disk/disk.ts";
import { fileForOutsidePath } from "./disk/outside-names.ts";
import { SOURCE_HOST, type SourceLoader, WithShippedSources } from "./disk/shipped-sources.ts";
import { outsideText } from "./encodings/text.ts";
import type { Folder } from "./mount/folder.ts";
import { MountedDisk } from "./mount/mounted-disk.ts";
import { MOUNT_HOST, parseUnixName } from "./mount/unix-names.ts";
import { parseNamestring, splitHost } from "./pathnames/grammar.ts";
import { fileIdText } from "./pathnames/namestring.ts";
import { MemoryStore } from "./stores/memory-store.ts";
import {
  type FileEntry,
  type FileName,
  type FileStore,
  HOME_DIRECTORY,
  newStamp,
  SECONDS_FROM_1900_TO_1970,
  type Session,
} from "./stores/store.ts";

export interface DiskPort {
  readonly store: FileStore;
  /** Asked on the first use of SYS:. */
  readonly sources: SourceLoader;
  /** What host HOST: shows. */
  readonly mount?: Folder;
  /** Left out when nothing else can be using the store. */
  readonly session?: Session;
}

const diskOn = ({ store, sources }: DiskPort): Disk =>
  new Disk(new WithShippedSources(store, sources), () => Math.floor(now() / 1000) + SECONDS_FROM_1900_TO_1970);

let attached: Disk | undefined;
let mounted = new MountedDisk(undefined);
let ownSession: Session | undefined;

export function attachDisk(port: DiskPort): void {
  attached = diskOn(port);
  mounted = new MountedDisk(port.mount);
  ownSession = port.session;
}

export const session = (): Session => (ownSession ??= { id: newStamp().toUpperCase(), others: async () => [] });

export const disk = (): Disk => (attached ??= diskOn({ store: new MemoryStore(), sources: async () => ({}) }));

export const diskOf = ({ directory }: FileName): FileSystem => (directory[0] === MOUNT_HOST ? mounted : disk());

function requestFor(namestring: string): FileRequest {
  const isMounted = splitHost(namestring).host === MOUNT_HOST;
  const {
    host = HOME_DIRECTORY[0],
    directory = HOME_DIRECTORY.slice(1),
    name,
    type = "",
    version,
  } = isMounted ? { ...parseUnixName(namestring, []), host: MOUNT_HOST } : parseNamestring(namestring);
  if (host !== HOME_DIRECTORY[0] && host !== SOURCE_HOST && !isMounted) {
    throw new FileError("unknown-pathname-host", `There is no host ${host}. Files are on LM:, SYS: and HOST:.`);
  }
  if (!name) throw new FileError("file-not-found", `"${namestring}" has no file name in it.`);
  if (`${directory.join()}${name}${type}${version}`.includes("*")) {
    throw new FileError("wildcard-not-allowed", `"${namestring}" has a wildcard, and one file is needed.`);
  }
  const which = typeof version === "number" ? version : version === "<" ? "oldest" : "newest";
  return { directory: [host, ...directory], name, type, version: which };
}

/** Stores a file from outside: as the version it names if that is free, and otherwise as the newest. */
async function receive(request: FileRequest, bytes: Uint8Array): Promise<FileEntry> {
  const files = diskOf(request);
  await files.createDirectory(request.directory);
  const isTaken = (await files.list(request.directory, request)).some(({ version }) => version === request.version);
  return files.create(isTaken ? { ...request, version: "newest" } : request, bytes, { author: HOME_DIRECTORY[1] });
}

/** Stores a new version of a file, making its directory, and answers its truename. */
export async function putFile(namestring: string, bytes: Uint8Array): Promise<string> {
  return fileIdText(await receive(requestFor(namestring), bytes));
}

export async function getFile(namestring: string): Promise<{ bytes: Uint8Array; text: string; truename: string }> {
  const request = requestFor(namestring);
  const { entry, bytes } = await diskOf(request).read(request);
  return { bytes, text: outsideText(bytes), truename: fileIdText(entry) };
}

type DropListener = (truename: string, bytes: Uint8Array) => void;
const dropListeners: DropListener[] = [];

/** For programs that open the files that are theirs. A listener runs once the file is stored. */
export function onFileDropped(listener: DropListener): void {
  dropListeners.push(listener);
}

/** Stores a file that the user handed over under the home directory, and answers its truename. `path` has slashes. */
export async function dropFile(path: string, bytes: Uint8Array): Promise<string> {
  const entry = await receive(fileForOutsidePath(HOME_DIRECTORY, path.split("/")), bytes);
  // No program opens what is inside a folder.
  if (!path.includes("/")) for (const listener of dropListeners) listener(fileIdText(entry), bytes);
  return fileIdText(entry);
}

/** Fills a disk that has never been used. Keys are paths on LM:, such as "user/babyl.text". */
export async function installSampleDisk(files: Record<string, Uint8Array | string>): Promise<void> {
  if (!(await disk().isNew())) return;
  for (const [path, contents] of Object.entries(files)) {
    const request = fileForOutsidePath([HOME_DIRECTORY[0]], path.split("/"));
    await receive(request, typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
  }
}
