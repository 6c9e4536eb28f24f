// What a disk's zip says about its files. docs/storage-formats.md describes it.
import type { DirectoryPath, FileEntry } from "../stores/store.ts";

export const ARCHIVE_FORMAT = 1;
export const MANIFEST = "hornet-archive.json";

export interface Manifest {
  readonly format: number;
  readonly directories: readonly DirectoryPath[];
  readonly files: readonly (Omit<FileEntry, "length"> & { readonly path: string })[];
}

const isName = (name: unknown): boolean => typeof name === "string" && name !== "" && name.length <= 1000;
const isDirectory = (path: unknown): boolean => Array.isArray(path) && path.length > 0 && path.every(isName);

function isFile(file: Partial<Manifest["files"][number]> | null): boolean {
  const { path, directory, name, type, version = 0, stamp, properties } = file ?? {};
  const hasNames = isName(name) && isName(stamp) && typeof path === "string" && typeof type === "string";
  const values = typeof properties === "object" && properties !== null ? Object.values(properties) : [null];
  const hasProperties = values.every((value) => ["string", "number", "boolean"].includes(typeof value));
  return hasNames && isDirectory(directory) && Number.isSafeInteger(version) && version > 0 && hasProperties;
}

export function parseManifest(bytes: Uint8Array): Manifest {
  const damaged = new Error(
    `The ${MANIFEST} in the zip is damaged. Take it out to import the files without their versions.`,
  );
  let manifest: Partial<Manifest>;
  try {
    manifest = Object(JSON.parse(new TextDecoder().decode(bytes))) as Partial<Manifest>;
  } catch {
    throw damaged;
  }
  const { format, directories, files } = manifest;
  if (typeof format === "number" && format > ARCHIVE_FORMAT) {
    throw new Error(
      `The zip has format ${format}, and this Hornet reads up to format ${ARCHIVE_FORMAT}. Import it with a newer Hornet.`,
    );
  }
  if (typeof format !== "number" || !Array.isArray(directories) || !Array.isArray(files)) throw damaged;
  if (!directories.every(isDirectory) || !files.every(isFile)) throw damaged;
  return { format, directories, files };
}
