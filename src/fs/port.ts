import { now } from "../lisp/processes/clock.ts";
import { Disk, FileError, type FileRequest, HOME_DIRECTORY } from "./disk/disk.ts";
import { SOURCE_HOST, type SourceLoader, WithShippedSources } from "./disk/shipped-sources.ts";
import { outsideText } from "./encodings/text.ts";
import { parseNamestring } from "./pathnames/grammar.ts";
import { fileIdText } from "./pathnames/namestring.ts";
import { MemoryStore } from "./stores/memory-store.ts";
import type { DirectoryPath, FileEntry, FileStore } from "./stores/store.ts";

export interface DiskPort {
  readonly store: FileStore;
  /** Asked on the first use of SYS:. */
  readonly sources: SourceLoader;
}

const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;

const diskOn = ({ store, sources }: DiskPort): Disk =>
  new Disk(new WithShippedSources(store, sources), () => Math.floor(now() / 1000) + SECONDS_FROM_1900_TO_1970);

let attached: Disk | undefined;

export function attachDisk(port: DiskPort): void {
  attached = diskOn(port);
}

export const disk = (): Disk => (attached ??= diskOn({ store: new MemoryStore(), sources: async () => ({}) }));

function requestFor(namestring: string): FileRequest {
  const {
    host = HOME_DIRECTORY[0],
    directory = HOME_DIRECTORY.slice(1),
    name,
    type = "",
    version,
  } = parseNamestring(namestring);
  if (host !== HOME_DIRECTORY[0] && host !== SOURCE_HOST) {
    throw new FileError("unknown-pathname-host", `There is no host ${host}. Files are on LM: and SYS:.`);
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
  await disk().createDirectory(request.directory);
  const isTaken = (await disk().list(request.directory, request)).some(({ version }) => version === request.version);
  return disk().create(isTaken ? { ...request, version: "newest" } : request, bytes, { author: HOME_DIRECTORY[1] });
}

/** Stores a new version of a file, making its directory, and answers its truename. */
export async function putFile(namestring: string, bytes: Uint8Array): Promise<string> {
  return fileIdText(await receive(requestFor(namestring), bytes));
}

export async function getFile(namestring: string): Promise<{ bytes: Uint8Array; text: string; truename: string }> {
  const { entry, bytes } = await disk().read(requestFor(namestring));
  return { bytes, text: outsideText(bytes), truename: fileIdText(entry) };
}

/** What another computer's name for a file means here. NAME.LISP.12 is version 12. */
function requestForOutsideName(directory: DirectoryPath, outsideName: string): FileRequest {
  const clean =
    outsideName
      .normalize()
      .toUpperCase()
      .replace(/[*\p{Cc}]/gu, "_")
      .trim() || "UNNAMED";
  const [, base = clean, version] = /^(.+\..+)\.([1-9]\d{0,5})$/.exec(clean) ?? [];
  const [, name = base, type = ""] = /^(.+)\.([^.]+)$/.exec(base) ?? [];
  return { directory, name, type, version: version ? Number(version) : "newest" };
}

type DropListener = (truename: string, bytes: Uint8Array) => void;
const dropListeners: DropListener[] = [];

/** For programs that open the files that are theirs. A listener runs once the file is stored. */
export function onFileDropped(listener: DropListener): void {
  dropListeners.push(listener);
}

/** Stores a file that the user handed over in the home directory, and answers its truename. */
export async function dropFile(outsideName: string, bytes: Uint8Array): Promise<string> {
  const entry = await receive(requestForOutsideName(HOME_DIRECTORY, outsideName), bytes);
  for (const listener of dropListeners) listener(fileIdText(entry), bytes);
  return fileIdText(entry);
}

/** Fills a disk that has never been used. Keys are paths on LM:, such as "user/babyl.text". */
export async function installSampleDisk(files: Record<string, Uint8Array | string>): Promise<void> {
  if (!(await disk().isNew())) return;
  for (const [path, contents] of Object.entries(files)) {
    const folders = path.toUpperCase().split("/");
    const request = requestForOutsideName([HOME_DIRECTORY[0], ...folders.slice(0, -1)], folders[folders.length - 1]);
    await receive(request, typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
  }
}
