import fc from "fast-check";
import { expect, test } from "vitest";
import { MemoryStore } from "../../src/fs/stores/memory-store.ts";
import { CHECKPOINTS, StoreError } from "../../src/fs/stores/store.ts";
import { Checkpoint } from "../../src/zwei/keeping/checkpoint.ts";
import { encode } from "../../src/zwei/text/codes.ts";
import { Text } from "../../src/zwei/text/text.ts";
import { bootMachine } from "../support/machine.ts";

/** Counts what is written, and can be full or cut off. */
class WatchedStore extends MemoryStore {
  written = 0;
  operations = 0;
  changesLeft = Infinity;

  override create(entry, bytes) {
    if (this.changesLeft-- <= 0) return Promise.reject(new StoreError("The disk is full.", "full"));
    this.written += bytes.length;
    return super.create(entry, bytes);
  }

  override list(...args: Parameters<MemoryStore["list"]>) {
    this.operations++;
    return super.list(...args);
  }
}

function followed(store, contents: string) {
  const text = new Text(contents);
  const checkpoint = new Checkpoint(store, "S");
  checkpoint.follow(text);
  const edit = (start, end, inserted) => {
    const codes = encode(inserted);
    text.replace(start, end, codes);
    checkpoint.noteEdit(start, end, codes.length);
  };
  return { text, checkpoint, edit };
}

async function recovered(store) {
  const found = await new Checkpoint(store, "T").claim(await store.list(CHECKPOINTS));
  const text = new Text();
  text.reset(found.codes);
  return text.toString();
}

test("a checkpoint has the text as of its last whole write, whatever the edits and wherever a write fails", async () => {
  const piece = fc.tuple(fc.constantFrom("a", "\n", "λ日", "😀"), fc.constantFrom(0, 1, 7, 9000));
  const step = fc.tuple(fc.nat(), fc.nat(3000), piece, fc.constantFrom(undefined, Infinity, Infinity, 0, 1));
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
      const store = new WatchedStore();
      const { text, checkpoint, edit } = followed(store, "0123456789".repeat(1000));
      await checkpoint.write(0, 0);
      let stored = text.toString();
      for (const [place, length, [unit, count], allowed] of steps) {
        const start = place % (text.length + 1);
        edit(start, Math.min(text.length, start + length), unit.repeat(count));
        if (allowed === undefined) continue;
        store.changesLeft = allowed;
        await checkpoint.write(0, 0).then(
          () => (stored = text.toString()),
          () => {},
        );
      }
      store.changesLeft = Infinity;
      expect(await recovered(store)).toBe(stored);
    }),
    { numRuns: 60, seed: 1984 },
  );
});

test("an edit to a large text writes little, and a checkpoint that was claimed meanwhile starts again", async () => {
  const store = new WatchedStore();
  const { text, checkpoint, edit } = followed(store, "0123456789".repeat(1_000_000));
  await checkpoint.write(0, 0);
  store.written = 0;
  for (const place of [0, 5_000_000, text.length]) edit(place, place, "typed");
  await checkpoint.write(0, 0);
  expect(store.written).toBeLessThan(1000);
  expect((await recovered(store)) === text.toString()).toBe(true);
  edit(0, 0, "more");
  await checkpoint.write(0, 0);
  expect(new Set((await store.list(CHECKPOINTS)).map(({ name }) => name)).size).toBe(2);
});

const heads = async (store) => (await store.list(CHECKPOINTS)).filter(({ type }) => type === "HEAD");
const headTexts = async (store) =>
  (await Promise.all((await heads(store)).map((each) => store.read(each))))
    .map((file) => new TextDecoder().decode(file?.bytes))
    .join();

test("after a crash the buffers are back, modified and with point, and the files are as they were", async () => {
  const store = new WatchedStore();
  const first = await bootMachine(undefined, { store });
  await first.put("LM:USER;DOS.TEXT", "one\r\ntwo\r\n");
  await first.keys("System E");
  await first.type("(scratch)");
  await first.keys("C-X C-F");
  await first.type("LM:USER;DOS.TEXT\nzero\n");
  await expect.poll(async () => (await heads(store)).length).toBe(2);
  await first.keys("C-F");
  await expect.poll(() => headTexts(store)).toContain('"POINT"},6');
  first.stop();

  const second = await bootMachine(undefined, { store });
  expect(await second.screenText()).toMatch(/Recovered unsaved work: DOS.TEXT USER; LM:, Buffer-1/);
  expect(await second.get("LM:USER;DOS.TEXT")).toBe("one\r\ntwo\r\n");
  await second.keys("System E");
  expect(await second.editor()).toMatchObject({ text: "zero\none\ntwo\n", point: 6 });
  expect(await second.screenText()).toMatch(/ZMACS \(Text\) \* DOS.TEXT/);
  await second.keys("C-X C-S");
  expect(await second.get("LM:USER;DOS.TEXT")).toBe("zero\r\none\r\ntwo\r\n");
  expect(await heads(store)).toHaveLength(1);

  await second.step({ boot: "cold" });
  expect(await second.value("zwei:*zmacs-buffer-list*")).toBe("NIL");
  await second.keys("System E M-X");
  await second.type("Recover Buffers\n");
  expect(await second.value("(send (car (last zwei:*zmacs-buffer-list*)) :string)")).toBe('"(scratch)"');
  await second.eval("(zwei:remove-buffer (car (last zwei:*zmacs-buffer-list*)))");
  await expect.poll(() => store.list(CHECKPOINTS)).toEqual([]);
  store.operations = 0;
  await second.eval("(sleep 1.2)");
  expect(store.operations).toBe(0);
});

test("a draft comes back, crash after crash", async () => {
  const store = new MemoryStore();
  let machine = await bootMachine(undefined, { store });
  await machine.keys("System M M");
  await machine.type("ada@example.org");
  await expect.poll(() => headTexts(store)).toContain("ada@example.org");
  for (let crash = 0; crash < 2; crash++) {
    const [{ name }] = await heads(store);
    machine.stop();
    machine = await bootMachine(undefined, { store });
    expect(await machine.screenText()).toContain("Recovered unsaved work: the draft");
    await expect.poll(async () => (await heads(store)).map((each) => each.name === name)).toEqual([false]);
  }
  await machine.keys("System M C");
  expect(await machine.screenText()).toContain("ada@example.org");
});

test("on a full disk a save fails clearly, and the buffer stays", async () => {
  const store = new WatchedStore();
  const machine = await bootMachine(undefined, { store });
  await machine.keys("System E C-X C-F");
  store.changesLeft = 0;
  await machine.type("LM:USER;NEW.TEXT\nprecious");
  await machine.keys("C-X C-S");
  expect(await machine.screenText()).toContain("The disk is full.");
  await expect
    .poll(() => machine.value("(second (first tv:notification-history))"))
    .toMatch(/not being kept safe.*full/);
  expect(await machine.error('(disk-restore "HORNET")')).toMatch(/unsaved work would be lost/);
  store.changesLeft = Infinity;
  await machine.keys("Abort System E");
  await machine.eval("(ed)");
  await machine.keys("C-X C-S");
  expect(await machine.get("LM:USER;NEW.TEXT")).toBe("precious");
});
