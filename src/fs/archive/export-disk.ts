import { BlobWriter, Uint8ArrayReader, ZipWriter } from "@zip.js/zip.js/lib/zip-core-custom.js";
import {
  BOOTING,
  type DirectoryPath,
  type FileEntry,
  type FileStore,
  SECONDS_FROM_1900_TO_1970,
} from "../stores/store.ts";
import { walkStore } from "../stores/walk.ts";
import { ARCHIVE_FORMAT, MANIFEST, type Manifest } from "./manifest.ts";

/** The earliest that a zip can say, in any time zone. */
const NO_DATE = new Date(1980, 0, 2);

/** A name that every system can unpack, and that cannot lead anywhere else. */
const portable = (name: string): string =>
  name.replace(
    /[\p{Cc}"%*/:<>?\\|]|^\.(?=\.?$)|[. ]$|^(?=(?:CON|PRN|AUX|NUL|COM\d|LPT\d)(?:\.|$))./giu,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );

const folderOf = (directory: DirectoryPath): string => `${directory.map(portable).join("/")}/`;

function dateOf({ properties }: FileEntry): Date {
  const date = new Date((Number(properties["creation-date"]) - SECONDS_FROM_1900_TO_1970) * 1000);
  return date > NO_DATE && date.getFullYear() < 2038 ? date : NO_DATE;
}

/** The whole disk as a zip. The same disk always gives the same bytes. */
export async function exportDisk(store: FileStore): Promise<{ zip: Blob; count: number }> {
  const writer = new ZipWriter(new BlobWriter("application/zip"), { useWebWorkers: false });
  const listings = (await walkStore(store)).filter(({ directory }) => String(directory) !== String(BOOTING));
  const files: Manifest["files"][number][] = [];
  // Many systems ignore case, and none lets a file and a folder share a name.
  const taken = new Set(listings.map(({ directory }) => folderOf(directory).slice(0, -1).toUpperCase()));
  for (const { directory, entries } of listings) {
    const key = ({ name, type }: FileEntry): string => JSON.stringify([name, type]);
    const newest = new Map(entries.filter(({ properties }) => !properties.deleted).map((each) => [key(each), each]));
    for (const listed of entries) {
      const file = await store.read(listed);
      if (!file) continue;
      const { name, type, version, stamp, properties } = file.entry;
      const suffix = newest.get(key(listed)) === listed ? "" : `.~${version}~`;
      let path = folderOf(directory) + portable(`${name}${type && `.${type}`}${suffix}`);
      while (taken.has(path.toUpperCase())) path += "~";
      taken.add(path.toUpperCase());
      await writer.add(path, new Uint8ArrayReader(file.bytes), { lastModDate: dateOf(file.entry) });
      files.push({ path, directory, name, type, version, stamp, properties });
    }
  }
  const manifest: Manifest = { format: ARCHIVE_FORMAT, directories: listings.map(({ directory }) => directory), files };
  const text = new TextEncoder().encode(`${JSON.stringify(manifest, null, 1)}\n`);
  await writer.add(MANIFEST, new Uint8ArrayReader(text), { lastModDate: NO_DATE });
  return { zip: await writer.close(), count: files.length };
}
