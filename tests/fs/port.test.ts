import { beforeEach, expect, test } from "vitest";
import { attachDisk, dropFile, getFile, installSampleDisk, putFile } from "../../src/fs/port.ts";
import { MemoryStore } from "../../src/fs/stores/memory-store.ts";

const bytesOf = (text) => new TextEncoder().encode(text);
beforeEach(() => attachDisk({ store: new MemoryStore(), sources: async () => ({}) }));

test("put makes the directory and a new version each time", async () => {
  await putFile("LM:A.B;X.TEXT", bytesOf("one"));
  expect(await putFile("lm:a.b;x.text#1", bytesOf("two\r\n"))).toBe("LM:A.B;X.TEXT#2");
  expect((await getFile("LM:A.B;X.TEXT")).text).toBe("two\r\n");
  await expect(getFile("LM:A.B;Y.TEXT")).rejects.toThrow("There is no file LM:A.B;Y.TEXT");
  await expect(putFile("OZ:A;X.TEXT", bytesOf(""))).rejects.toThrow("There is no host OZ");
});

test.each([
  ["RMAIL", "LM:USER;RMAIL.#1"],
  ["hack.lisp.12", "LM:USER;HACK.LISP#12"],
  ["old mail; 1983 #2.babyl", "LM:USER;OLD MAIL≡; 1983 ≡#2.BABYL#1"],
  [".emacs", "LM:USER;≡.EMACS.#1"],
])("a dropped %s is found under the name it is given", async (name, truename) => {
  expect(await dropFile(name, bytesOf(name))).toBe(truename);
  expect((await getFile(truename)).text).toBe(name);
});

test("the samples go only on a new disk", async () => {
  await installSampleDisk({ "user/a.text": "first" });
  await installSampleDisk({ "user/a.text": "second" });
  expect((await getFile("LM:USER;A.TEXT")).text).toBe("first");
});
