import { compareEntries, type DirectoryPath, type FileEntry, type FileStore } from "./store.ts";

export interface Listing {
  readonly directory: DirectoryPath;
  readonly entries: readonly FileEntry[];
}

/** Every directory under `top` with its versions, all in order. */
export async function walkStore(store: FileStore, top: DirectoryPath = []): Promise<Listing[]> {
  const listings: Listing[] = [];
  for (const name of ((await store.subdirectories(top)) ?? []).sort()) {
    const directory = [...top, name];
    listings.push({ directory, entries: (await store.list(directory)).sort(compareEntries) });
    for (const below of await walkStore(store, directory)) listings.push(below);
  }
  return listings;
}
