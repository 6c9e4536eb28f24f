import { expect, test } from "vitest";
import { testScripts, useSession } from "../editor-session.ts";

const session = useSession();
const contents = (name) => session.machine.get(session.directory + name);
const exists = async (name) => (await session.machine.value(`(probef "${session.directory}${name}")`)) !== "NIL";
const threeVersions = "{1} C-X C-S {2} C-X C-S";

testScripts(session, "TEXT", [
  ["a\nb‸", "{c} [Revert Buffer] Return", "a\n‸b"],
  ["‸a", `${threeVersions} C-X C-F {CASE.TEXT#2\n}`, "‸1a"],
  ["‸a", `${threeVersions} C-X C-D`, ["CASE.TEXT#1", "CASE.TEXT#3"]],
  ["‸a", `${threeVersions} C-X C-D <L CASE.TEXT#1>`, "‸a"],
  ["‸a", "C-X C-W {B.TEXT\n} [List Files] Return", ["B.TEXT#1", "CASE.TEXT#1", "B.TEXT T"]],
  ["‸ab", "C-> [Write Region To File] {B.TEXT\n} C-X H [Append To File] Return [View File] {B.TEXT\n}", ["abab"]],
  ["‸a\nb\n", "{x} [Source Compare Changes]", ["****", "xa"]],
  ["a\n‸b\n", "{x} [Print Modifications]", ["xb\n"]],
  ["‸a", "[Rename Buffer] {mine\n} C-X B {other\n\n} [Insert Buffer] {mine\n}", "‸a"],
  ["‸a", "C-X B {y\n\nb} C-X B {z\n\nc} C-3 C-X C-M-L C-X C-M-L", "b‸"],
  ["‸a", "C-X B C-Sh-F {NEW.TEXT\n}", ["NEW.TEXT"]],
  ["‸a", "C-X B {y\n\nb} C-X C-B <L CASE.TEXT>", "‸a"],
  ["‸a", "{x} C-X K Return {no\n\n} C-X C-F {CASE.TEXT\n}", "‸a"],
  ["‸a", "{x} [Buffer Edit] K Q C-X C-F {CASE.TEXT\n}", "‸xa"],
  ["‸a", "{x} [Buffer Edit] R Q", "‸a"],
  ["‸a", "{x} [Kill Or Save Buffers] <L Do It> C-X C-S", ["No changes need"]],
  ["‸a", "{x} [Kill Some Buffers] Y {yes\n\n} N C-X C-F {CASE.TEXT\n}", "‸xa"],
  ["‸a", "C-X D ,", ["has no attributes"]],
  ["‸a", "C-X D C {B.TEXT\n} R {C.TEXT\n}", ["C.TEXT#1", "CASE.TEXT#1"]],
  ["‸a", "C-X D $ @ #", ["@#$"]],
  ["‸a", "C-X D F X Y", "‸a"],
  ["‸a", "C-X D D X Y C-P U X Y M-< C-N V", ["[Viewing"]],
  ["‸a", `${threeVersions} C-X D H`, ["D CASE.TEXT#1", "  CASE.TEXT#2"]],
  ["‸a", `${threeVersions} C-X D =`, ["12a"]],
  ["‸a\nb\n", "C-X B {two\n\na\nc\n} [Source Compare Merge] B {CASE\n} B {two\nout\n\n} 1 Rubout 2 Space", "a\nc\n"],
  ["‸fig", "[Select Some Buffers As Tag Table] Y [List Tag Tables]", ["CASE.TEXT"]],
  ["‸fig", "[Select All Buffers As Tag Table] C-M-L C-U [Next File]", "‸fig"],
  ["‸a\nb\nc\n", "C-Space C-N C-X 8 M-> {d}", ["a\nb\nCASE.TEXT", "c\nd\n"]],
  ["‸one", "C-X 3 C-9 C-X ^ C-X O C-X B {CASE\n} {x} C-X 4 B {y\n\ntwo} C-X O", "x‸one"],
]);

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

test("copying, renaming, reaping and expunging", async () => {
  await session.edit("‸a");
  await session.run(`${threeVersions} [Reap File] Return Y [Copy File] Return {B.TEXT\n}`);
  await session.run("[Rename File] {B.*\nC.*\n} Y [Expunge Directory] Return");
  await session.sees("1 block freed");
  expect([await exists("CASE.TEXT#1"), await exists("B.TEXT"), await contents("C.TEXT")]).toEqual([
    false,
    false,
    "12a",
  ]);
});

test("a file's properties are changed in a pop-up window", async () => {
  await session.edit("‸a");
  await session.run("[Change File Properties] Return <L Yes> <L Done>");
  expect(await session.machine.value(`(get (fs:file-properties "${session.directory}CASE.TEXT") :dont-delete)`)).toBe(
    "T",
  );
});

test("a patch loads in the package that its definitions came from", async () => {
  await session.edit(";;; -*- Package: HACKS; Base: 8 -*-\n‸(defun patched () 10)\n", "LISP");
  await session.run("[Add Patch] {FIX\n} [Finish Patch] {Why.} End [Load File] {FIX\n}");
  expect(await session.machine.value("(hacks:patched)")).toBe("8");
});

test("a system source saved by the user is the one that M-. then shows", async () => {
  await session.edit("", "LISP");
  await session.run("M-. {zwei:com-yank\n} {;mine\n} C-X C-S C-X K Return Return M-. {zwei:com-yank\n}");
  expect(await session.marked()).toContain(";mine\n‸(defcom com-yank ");
});
