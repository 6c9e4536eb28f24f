import "fake-indexeddb/auto";
import { Dexie } from "dexie";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { Disk } from "../../src/fs/disk/disk.ts";
import { WithShippedSources } from "../../src/fs/disk/shipped-sources.ts";
import { BrowserStore } from "../../src/fs/stores/browser-store.ts";
import { DirectoryStore } from "../../src/fs/stores/directory-store.ts";
import { MemoryStore } from "../../src/fs/stores/memory-store.ts";

const scratch = mkdtempSync(join(tmpdir(), "hornet-stores-"));
afterAll(() => rmSync(scratch, { recursive: true }));
const fixture = (name) => join(import.meta.dirname, "fixtures", name);

let count = 0;
const memories = {};
const openers = {
  memory: async (place) => (memories[place] ??= new MemoryStore()),
  browser: (place) => BrowserStore.open(place),
  directory: (place) => DirectoryStore.open(join(scratch, place)),
};
const bytesOf = (text) => new TextEncoder().encode(text);
const textOf = async (disk, request) => new TextDecoder().decode((await disk.read(request)).bytes);
const diskOn = (store) => new Disk(store, () => 1000);
const home = ["LM", "USER"];
const notes = { directory: home, name: "NOTES", type: "TEXT", version: "newest" };

describe.each(Object.keys(openers))("a disk on the %s store", (kind) => {
  async function twoDisks() {
    const place = `disk${++count}`;
    return [diskOn(await openers[kind](place)), diskOn(await openers[kind](place))];
  }

  test("keeps versions, and deletes, undeletes and expunges them", async () => {
    const [disk, later] = await twoDisks();
    expect(await disk.isNew()).toBe(true);
    for (const text of ["one", "two", "three"]) await disk.create(notes, bytesOf(text));
    expect(await later.isNew()).toBe(false);
    expect(await textOf(later, { ...notes, version: "oldest" })).toBe("one");
    await disk.change(notes, { deleted: true });
    expect(await textOf(later, notes)).toBe("two");
    await disk.change(notes, { deleted: false });
    expect(await textOf(later, notes)).toBe("three");
    await disk.change({ ...notes, version: 2 }, { deleted: true });
    expect((await disk.expunge(home)).map((entry) => entry.version)).toEqual([2]);
    expect((await later.list(home)).map((entry) => entry.version)).toEqual([1, 3]);
  });

  test("gives racing writers a version each", async () => {
    const disks = await twoDisks();
    const texts = Array.from({ length: 8 }, (_, i) => `text ${i}`);
    const entries = await Promise.all(texts.map((text, i) => disks[i % 2].create(notes, bytesOf(text))));
    expect(new Set(entries.map((entry) => entry.version)).size).toBe(8);
    expect(await Promise.all(entries.map((entry) => textOf(disks[0], entry)))).toEqual(texts);
  });

  test("loses no racing append, and refuses a stale replacement", async () => {
    const disks = await twoDisks();
    const first = await disks[0].create(notes, bytesOf(""));
    await Promise.all([..."abcdef"].map((letter, i) => disks[i % 2].append(notes, () => bytesOf(letter))));
    await expect(disks[1].replace(first, bytesOf("x"))).rejects.toMatchObject({ condition: "file-locked" });
    expect([...(await textOf(disks[0], notes))].sort().join("")).toBe("abcdef");
  });

  test("renames without overwriting", async () => {
    const [disk] = await twoDisks();
    const other = { ...notes, name: "OTHER" };
    await disk.create(notes, bytesOf("moved"), { author: "ME" });
    await disk.create(other, bytesOf("kept"));
    await expect(disk.rename(notes, { ...other, version: 1 })).rejects.toThrow("already exists");
    await disk.rename(notes, other);
    expect(await disk.list(home)).toMatchObject([{ version: 1 }, { version: 2, properties: { author: "ME" } }]);
    expect(await textOf(disk, other)).toBe("moved");
  });

  test("tells a missing file from a missing directory", async () => {
    const [disk] = await twoDisks();
    const lost = { ...notes, directory: ["LM", "NOWHERE"] };
    await expect(disk.read(notes)).rejects.toMatchObject({ condition: "file-not-found" });
    await expect(disk.read(lost)).rejects.toMatchObject({ condition: "directory-not-found" });
    await expect(disk.create(lost, bytesOf(""))).rejects.toThrow("There is no directory LM:NOWHERE;");
  });

  test("keeps awkward names apart", async () => {
    const [disk] = await twoDisks();
    const names = ["..", "A.B", "A/B", "A%2FB", "CON", "a", "A", "ÉTÉ #1"];
    await disk.createDirectory(["LM", "..", "X"]);
    for (const name of names) await disk.create({ ...notes, directory: ["LM", ".."], name, type: "" }, bytesOf(name));
    expect((await disk.list(["LM", ".."])).map((entry) => entry.name)).toEqual(names.toSorted());
    expect(await disk.subdirectories(["LM"])).toEqual(["..", "USER"]);
    expect(await disk.subdirectories(["LM", ".."])).toEqual(["X"]);
  });
});

async function expectFixtureContents(disk) {
  expect(await textOf(disk, notes)).toBe("second\n");
  expect(await disk.list(home)).toMatchObject([
    { version: 1, properties: { deleted: true, author: "USER" } },
    { version: 2, length: 7 },
  ]);
}

async function databaseFromFixture(name, format) {
  const database = new Dexie(name);
  const tables = JSON.parse(readFileSync(fixture("browser-disk-1.json"), "utf8"));
  database.version(format).stores(Object.fromEntries(Object.keys(tables).map((table) => [table, ""])));
  for (const [table, rows] of Object.entries(tables)) {
    for (const [key, value] of rows)
      await database.table(table).put(table === "contents" ? bytesOf(value) : value, key);
  }
  await database.table("label").put(format, "format");
  database.close();
}

describe("stored formats", () => {
  test("a directory of format 1 opens", async () => {
    cpSync(fixture("directory-disk-1"), join(scratch, "old"), { recursive: true });
    await expectFixtureContents(diskOn(await DirectoryStore.open(join(scratch, "old"))));
  });

  test("a database of format 1 opens", async () => {
    await databaseFromFixture("old", 1);
    await expectFixtureContents(diskOn(await BrowserStore.open("old")));
  });

  test("a newer format is refused and left alone", async () => {
    const folder = mkdtempSync(join(scratch, "newer"));
    writeFileSync(join(folder, "hornet-disk.json"), '{"format": 2}');
    await expect(DirectoryStore.open(folder)).rejects.toThrow("has format 2");
    expect(readdirSync(folder)).toEqual(["hornet-disk.json"]);
    await databaseFromFixture("newer", 2);
    await expect(BrowserStore.open("newer")).rejects.toThrow("has format 2");
  });

  test("a place that is not a folder is refused", async () => {
    writeFileSync(join(scratch, "plain"), "");
    await expect(DirectoryStore.open(join(scratch, "plain"))).rejects.toThrow("cannot be used");
  });
});

test("SYS: is fetched on first use, and a saved version shadows the shipped one", async () => {
  let fetches = 0;
  const load = async () => {
    if (++fetches === 1) throw new Error("offline");
    return { "src/tv/sheet.lisp": "shipped" };
  };
  const disk = diskOn(new WithShippedSources(new MemoryStore(), load));
  const sheet = { directory: ["SYS", "TV"], name: "SHEET", type: "LISP", version: "newest" };
  await disk.create(notes, bytesOf(""));
  expect(fetches).toBe(0);
  await expect(disk.read(sheet)).rejects.toThrow("could not be fetched: offline");
  expect(await textOf(disk, sheet)).toBe("shipped");
  await expect(disk.change(sheet, { deleted: true })).rejects.toThrow("shipped with the system");
  await disk.create(sheet, bytesOf("mine"));
  expect(await textOf(disk, sheet)).toBe("mine");
  await disk.change(sheet, { deleted: true });
  expect(await textOf(disk, sheet)).toBe("shipped");
});
