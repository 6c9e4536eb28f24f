import { expect, test } from "vitest";
import { useSession } from "../editor-session.ts";

const session = useSession();
const contents = (name) => session.machine.get(session.directory + name);

test.each([
  ["CR LF", Buffer.from("one\r\ntwo\r\n"), Buffer.from("xone\r\ntwo\r\n")],
  ["Latin-1", Buffer.from("caf\xe9", "latin1"), Buffer.from("xcaf\xe9", "latin1")],
  ["UTF-16", Buffer.from("\ufeff語\n", "utf16le"), Buffer.from("\ufeffx語\n", "utf16le")],
  ["binary", Buffer.from([0, 255, 1, 128, 13, 10, 27, 0]), Buffer.from([120, 0, 255, 1, 128, 13, 10, 27, 0])],
])("editing a %s file changes only what was edited", async (_, before, after) => {
  await session.edit("");
  const file = `${session.directory}RAW.TEXT`;
  await session.machine.step({ put: file, base64: before.toString("base64") });
  await session.run("C-X C-F {RAW.TEXT\nx} C-X C-S");
  expect((await session.machine.step({ get: file })).base64).toBe(after.toString("base64"));
});

test("a character that the file's encoding lacks leads to a question", async () => {
  await session.edit("");
  await session.machine.step({
    put: `${session.directory}OLD.TEXT`,
    base64: Buffer.from("\xe9", "latin1").toString("base64"),
  });
  await session.run("C-X C-F {OLD.TEXT\n語} C-X C-S {no\n}");
  expect(await contents("OLD.TEXT")).toBe("é");
  await session.run("C-X C-S {yes\n}");
  expect(await contents("OLD.TEXT")).toBe("語é");
});

test("a failed save says why, and keeps the buffer and its undoing", async () => {
  await session.edit("‸a");
  await session.machine.eval(`(fs:change-file-properties "${session.directory}CASE.TEXT" t :dont-supersede t)`);
  await session.run("{x} C-X C-S");
  await session.lacks("Written");
  expect([await contents("CASE.TEXT"), await session.machine.value("(zwei:unsaved-changes-p)")]).toEqual(["a", "T"]);
  await session.run("C-Sh-U");
  expect([await session.marked(), await session.machine.value("(zwei:unsaved-changes-p)")]).toEqual(["‸a", "NIL"]);
});

test("a system source saved by the user is the one that M-. then shows", async () => {
  await session.edit("", "LISP");
  await session.run("M-. {zwei:com-yank\n} {;mine\n} C-X C-S C-X K Return Return M-. {zwei:com-yank\n}");
  expect(await session.marked()).toContain(";mine\n‸(defcom com-yank ");
});

test("visiting a file evaluates nothing in it", async () => {
  const trap = "#.(setq sprung t)";
  await session.edit(
    `;;; -*- Mode: Lisp; Package: ${trap}; Base: ${trap}; Eval: (setq sprung t) -*-\n(defun ‸${trap})`,
  );
  await session.run("M-. Abort C-Sh-A [List Sections] Return");
  expect(await session.machine.value("(boundp 'sprung)")).toBe("NIL");
});

test("a file that is too long is refused before it is read", async () => {
  await session.edit("‸a");
  await session.run("⟦LONG.TEXT 12345⟧ «(setq user:limit (shiftf *longest-file* 4))» C-X C-F {LONG.TEXT\n}");
  await session.value("(setq *longest-file* user:limit)");
  await session.expect({ at: "‸a", sees: "has 5 bytes, and a buffer holds at most 4" });
});

test("a large kill is yanked whole", async () => {
  const text = "a line with ’ in it\n".repeat(20_000);
  await session.edit(text);
  await session.run("C-X H C-W C-Y C-Y C-X C-S");
  expect((await contents("CASE.TEXT")) === text + text).toBe(true);
});

test("the Lisp (Edit) window is a listener whose text can be edited", async () => {
  await session.value("(send (make-instance 'editor-top-level :superior tv:default-screen) :select)");
  await session.run("{(* 6 8} Rubout {7)}");
  await session.expectText("(* 6 7)\n42\n‸");
});
