// Brings in the files of a zip. It only ever adds versions.
import {
  BlobReader,
  type FileEntry as ZipEntry,
  Uint8ArrayWriter,
  ZipReader,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import { fileForOutsidePath } from "../disk/outside-names.ts";
import { fileIdText } from "../pathnames/namestring.ts";
import {
  compareEntries,
  type FileEntry,
  type FileName,
  type FileStore,
  HOME_DIRECTORY,
  HOUSEKEEPING_HOST,
  isStoreError,
  MAX_FILE_BYTES,
  newStamp,
  SECONDS_FROM_1900_TO_1970,
} from "../stores/store.ts";
import { MANIFEST, parseManifest } from "./manifest.ts";

const MOST_BYTES = 8 * 2 ** 30;
const HOSTS = ["LM", "SYS", HOUSEKEEPING_HOST];
/** What systems add to the zips that they make. */
const LITTER = /(^|\/)(__MACOSX\/|\.DS_Store$)/;

export interface ImportReport {
  added: number;
  /** How many were on the disk already. */
  present: number;
  /** The files that came in under another version number, because theirs was taken. */
  readonly renumbered: string[];
  readonly problems: string[];
}

/** A version of 0 stands for the next one that is free. */
interface Arrival {
  readonly entry: FileEntry;
  readonly source: ZipEntry | undefined;
}

async function entriesOf(zip: Blob): Promise<Map<string, ZipEntry>> {
  const reader = new ZipReader(new BlobReader(zip), {
    useWebWorkers: false,
    checkCrc32: true,
    filenameValidation: "tolerant",
  });
  const entries = await reader.getEntries().catch((error: Error) => {
    throw new Error(`That is not a whole zip file (${error.message}).`);
  });
  const files = entries.filter((entry): entry is ZipEntry => !entry.directory && !LITTER.test(entry.filename));
  return new Map(files.map((entry) => [entry.filename.replaceAll("\\", "/"), entry]));
}

/** The zip may have been unpacked, and packed again inside a folder. */
const manifestPathIn = (entries: Map<string, ZipEntry>): string | undefined =>
  [...entries.keys()].find((path) => path.replace(/^[^/]*\//, "") === MANIFEST);

export const isDiskArchive = (zip: Blob): Promise<boolean> =>
  entriesOf(zip).then(
    (entries) => manifestPathIn(entries) !== undefined,
    () => false,
  );

function contentsOf(source: ZipEntry | undefined): Promise<Uint8Array> {
  if (!source) throw new Error("it is not in the zip");
  if (source.symlink) throw new Error("it is a link");
  if (source.uncompressedSize > MAX_FILE_BYTES) throw new Error(`it is over ${MAX_FILE_BYTES / 2 ** 20} MB`);
  return source.getData(new Uint8ArrayWriter());
}

/** A file that no manifest describes goes under the home directory, unless it lies in the folder of a host. */
function looseArrival(path: string, source: ZipEntry, hasHosts: boolean): Arrival | undefined {
  const names = path.split("/").filter((name) => name !== ".");
  if (names.includes("..") || names[0] === "" || /^[a-z]:/i.test(names[0])) return undefined;
  const isOnHost = hasHosts && names.length > 1 && ["LM", "SYS"].includes(names[0]);
  const { version, ...file } = fileForOutsidePath(isOnHost ? [] : HOME_DIRECTORY, names.filter(Boolean));
  const date = Math.floor(source.lastModDate.getTime() / 1000) + SECONDS_FROM_1900_TO_1970;
  const properties = { author: HOME_DIRECTORY[1], ...(date > 0 && { "creation-date": date }) };
  return {
    entry: { ...file, version: version === "newest" ? 0 : version, length: 0, stamp: newStamp(), properties },
    source,
  };
}

const isSame = (a: Uint8Array, b: Uint8Array | undefined): boolean =>
  a.length === b?.length && a.every((byte, index) => byte === b[index]);

async function importVersions(
  store: FileStore,
  file: FileName,
  arrivals: Arrival[],
  report: ImportReport,
): Promise<void> {
  const existing = await store.list(file.directory, file);
  // The machine's own records stand as a whole, or not at all.
  if (file.directory[0] === HOUSEKEEPING_HOST && existing.length > 0) return void (report.present += arrivals.length);
  let highest = existing.reduce((most, { version }) => Math.max(most, version), 0);
  let isRenumbering = false;
  for (const { entry, source } of arrivals) {
    try {
      const bytes = await contentsOf(source);
      const holder = existing.find(({ version }) => version === entry.version);
      const twins = existing.filter(
        (each) => each.stamp === entry.stamp || each === holder || (entry.version === 0 && !each.properties.deleted),
      );
      let isPresent = false;
      for (const twin of twins)
        isPresent ||= twin.length === bytes.length && isSame(bytes, (await store.read(twin))?.bytes);
      if (isPresent) {
        report.present++;
        continue;
      }
      // Once one version has had to move up, those after it follow, and so keep their order.
      isRenumbering ||= holder !== undefined;
      let version = isRenumbering || entry.version === 0 ? highest + 1 : entry.version;
      await store.createDirectory(file.directory);
      while (!(await store.create({ ...entry, version, length: bytes.length }, bytes))) version = ++highest + 1;
      highest = Math.max(highest, version);
      report.added++;
      if (entry.version > 0 && version !== entry.version)
        report.renumbered.push(`${fileIdText(entry)} is version ${version}`);
    } catch (error) {
      if (isStoreError(error) && error.reason === "full") throw error;
      report.problems.push(`${source?.filename ?? fileIdText(entry)} was not imported: ${(error as Error).message}`);
    }
  }
}

export async function importDisk(store: FileStore, zip: Blob): Promise<ImportReport> {
  const entries = await entriesOf(zip);
  if ([...entries.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0) > MOST_BYTES) {
    throw new Error(`The zip unpacks to over ${MOST_BYTES / 2 ** 30} GB, which is the most that can be imported.`);
  }
  const report: ImportReport = { added: 0, present: 0, renumbered: [], problems: [] };
  const manifestPath = manifestPathIn(entries);
  const manifest = manifestPath === undefined ? undefined : parseManifest(await contentsOf(entries.get(manifestPath)));
  const prefix = manifestPath?.slice(0, -MANIFEST.length) ?? "";
  const arrivals: Arrival[] = [];
  for (const { path, directory, name, type, version, stamp, properties } of manifest?.files ?? []) {
    const entry = { directory, name, type, version, length: 0, stamp, properties };
    if (HOSTS.includes(directory[0])) arrivals.push({ entry, source: entries.get(prefix + path) });
    else report.problems.push(`${path} was not imported: there is no host ${directory[0]}`);
    entries.delete(prefix + path);
  }
  for (const [path, source] of entries) {
    const arrival = looseArrival(
      path.startsWith(prefix) ? path.slice(prefix.length) : path,
      source,
      manifest !== undefined,
    );
    if (!arrival) report.problems.push(`${path} was not imported: its name leads out of the zip`);
    else if (path !== manifestPath) arrivals.push(arrival);
  }
  for (const directory of manifest?.directories ?? [])
    if (HOSTS.includes(directory[0])) await store.createDirectory(directory);

  const byFile = new Map<string, Arrival[]>();
  const last = ({ entry }: Arrival): FileEntry => ({ ...entry, version: entry.version || Number.MAX_SAFE_INTEGER });
  for (const arrival of arrivals.sort((a, b) => compareEntries(last(a), last(b)))) {
    const key = fileIdText({ ...arrival.entry, version: "newest" });
    if (!byFile.get(key)?.push(arrival)) byFile.set(key, [arrival]);
  }
  for (const versions of byFile.values()) await importVersions(store, versions[0].entry, versions, report);
  return report;
}

const MOST_LINES = 8;

export function describeImport({ added, present, renumbered, problems }: ImportReport): string {
  const brief = (lines: string[]): string[] =>
    lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), `and ${lines.length - MOST_LINES} more`] : lines;
  const already = present > 0 ? `; ${present} ${present === 1 ? "was" : "were"} here already` : "";
  const moved =
    renumbered.length > 0 ? ["Nothing was replaced, so where a version was taken:", ...brief(renumbered)] : [];
  return [`Imported ${added} file${added === 1 ? "" : "s"}${already}.`, ...moved, ...brief(problems)].join("\n");
}
