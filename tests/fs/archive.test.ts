import { BlobReader, BlobWriter, TextReader, ZipReader, ZipWriter } from "@zip.js/zip.js";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportDisk } from "../../src/fs/archive/export-disk.ts";
import { importDisk } from "../../src/fs/archive/import-disk.ts";
import { Disk } from "../../src/fs/disk/disk.ts";
import { DirectoryStore } from "../../src/fs/stores/directory-store.ts";
import { MemoryStore } from "../../src/fs/stores/memory-store.ts";
import { walkStore } from "../../src/fs/stores/walk.ts";
import { scratchFolders } from "../support/scratch.ts";

const newFolder = scratchFolders();
const file = (name, type = "TEXT", directory = ["LM", "USER"]) => ({
  directory,
  name,
  type,
  version: "newest" as const,
});
const bytesOf = (text) => new TextEncoder().encode(text);
const zipBytes = async (store) => Buffer.from(await (await exportDisk(store)).zip.arrayBuffer());

async function everything(store) {
  const listings = await walkStore(store);
  const files = await Promise.all(listings.flatMap(({ entries }) => entries.map((entry) => store.read(entry))));
  return { directories: listings.map(({ directory }) => directory), files };
}

async function texts(store, name) {
  const { files } = await everything(store);
  return files
    .filter(({ entry }) => entry.name === name)
    .map(({ entry, bytes }) => `${entry.version} ${Buffer.from(bytes)}`);
}

async function sampleStore() {
  const store = new MemoryStore();
  const disk = new Disk(store, () => 3_900_000_000);
  for (const directory of [
    ["LM", "EMPTY"],
    ["LM", "..", "A/B"],
    ["LM", "BANDS"],
    ["SYS", "TV"],
    ["LM", "USER", "SUB"],
  ])
    await disk.createDirectory(directory);
  for (const text of ["one", "two", "three"]) await disk.create(file("NOTES"), bytesOf(text), { author: "ADA" });
  await disk.change({ ...file("NOTES"), version: 3 }, { deleted: true });
  await disk.create(
    file("BYTES", "BIN"),
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    { "byte-size": 16 },
  );
  for (const odd of [
    file("notes"),
    file("SUB", ""),
    file("..", ""),
    file("CON"),
    file("日本 ?"),
    file("X", "TEXT", ["LM", "..", "A/B"]),
  ]) {
    await disk.create(odd, new Uint8Array(0));
  }
  await disk.create(file("MINE", "BAND", ["LM", "BANDS"]), bytesOf("{}"));
  await disk.create({ ...file("SHEET", "LISP", ["SYS", "TV"]), version: 2 }, bytesOf("()"));
  return store;
}

async function zipOf(files: Record<string, string>, level = 0) {
  const writer = new ZipWriter(new BlobWriter(), { useWebWorkers: false, level });
  for (const [path, text] of Object.entries(files)) await writer.add(path, new TextReader(text));
  return writer.close();
}

test("a disk goes to a zip of ordinary files and back, byte for byte", async () => {
  const store = await sampleStore();
  const zip = await zipBytes(store);
  const names = (await new ZipReader(new BlobReader(new Blob([zip]))).getEntries()).map(({ filename }) => filename);
  expect(names).toEqual(
    expect.arrayContaining(["LM/USER/NOTES.TEXT", "LM/USER/NOTES.TEXT.~1~", "LM/USER/NOTES.TEXT.~3~"]),
  );
  expect(names.filter((name) => /(^|\/)\.\.(\/|$)|\?/.test(name))).toEqual([]);
  const copy = await DirectoryStore.open(newFolder());
  expect(await importDisk(copy, new Blob([zip]))).toEqual({ added: 12, present: 0, renumbered: [], problems: [] });
  expect(await everything(copy)).toEqual(await everything(store));
  expect((await zipBytes(copy)).equals(zip)).toBe(true);
});

test("a zip of format 1 still imports", async () => {
  const store = new MemoryStore();
  const report = await importDisk(store, new Blob([readFileSync(join(import.meta.dirname, "fixtures/archive-1.zip"))]));
  expect(report.problems).toEqual([]);
  const original = await DirectoryStore.open(join(import.meta.dirname, "fixtures/band-disk-1"));
  expect(await everything(store)).toEqual(await everything(original));
});

test("importing destroys nothing, and importing again adds nothing", async () => {
  const { zip } = await exportDisk(await sampleStore());
  const store = new MemoryStore();
  for (const text of ["one", "mine"]) await new Disk(store, () => 1).create(file("NOTES"), bytesOf(text));
  expect((await importDisk(store, zip)).renumbered).toHaveLength(2);
  expect(await texts(store, "NOTES")).toEqual(["1 one", "2 mine", "3 two", "4 three"]);
  expect(await importDisk(store, zip)).toMatchObject({ added: 0, present: 12 });
});

test("any other zip goes under the home directory, but for names that lead out of it", async () => {
  const store = new MemoryStore();
  const files = {
    "hack/a.lisp": "new",
    "hack/a.lisp.7": "old",
    "../up.txt": "",
    "/root.txt": "",
    "a\\..\\..\\b": "",
    "__MACOSX/._a": "",
  };
  expect(await importDisk(store, await zipOf(files, 6))).toMatchObject({ added: 2, problems: { length: 3 } });
  expect(await texts(store, "A")).toEqual(["7 old", "8 new"]);
  expect((await everything(store)).directories).toEqual([["LM"], ["LM", "USER"], ["LM", "USER", "HACK"]]);
});

test("damage and later formats are refused by name", async () => {
  const store = new MemoryStore();
  const good = Buffer.from(await (await zipOf({ "a.txt": "precious" })).arrayBuffer());
  const flipped = Buffer.from(good.toString("latin1").replace("precious", "previous"), "latin1");
  expect((await importDisk(store, new Blob([flipped]))).problems).toEqual([
    expect.stringMatching(/a.txt was not imported/),
  ]);
  await expect(importDisk(store, new Blob([good.subarray(0, 50)]))).rejects.toThrow(/not a whole zip/);
  await expect(importDisk(store, await zipOf({ "hornet-archive.json": '{"format":2}' }))).rejects.toThrow(
    /newer Hornet/,
  );
  await expect(
    importDisk(store, await zipOf({ "hornet-archive.json": '{"format":1,"directories":[],"files":[{}]}' })),
  ).rejects.toThrow(/damaged/);
  expect(await walkStore(store)).toEqual([]);
});
