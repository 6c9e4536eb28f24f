import { describe, expect, test } from "vitest";
import { useSession } from "../editor-session.ts";

const session = useSession();

describe("M-.", () => {
  test.each([
    ["tv:sheet", "‸(defflavor sheet"],
    ["zwei:com-forward", "‸(defcom com-forward "],
    ["com-backward", "‸(defcom com-backward "],
    ["(:method zwei:editor-mixin :edit)", "‸(defmethod (editor-mixin :edit)"],
    ["(:method zwei:interval :after :init)", "‸(defmethod (interval :after :init)"],
    ["zwei:*fill-column*", "‸(defvariable *fill-column*"],
    ["zwei:com-text-mode", "‸(defmajor text-mode"],
    ["zwei:comtab-parent", "‸(defstruct (comtab "],
    ["dolist", "‸(defmacro dolist"],
    ["zwei:bp-index", '‸primitive("zwei:bp-index"'],
    ["zwei:copy-bp", '‸primitive(\n  "zwei:copy-bp"'],
  ])("finds %s", async (name, place) => {
    await session.edit("", "LISP");
    await session.run(`M-. {${name}\n}`);
    expect(await session.marked()).toContain(place);
  });

  test("says when there is no source", async () => {
    await session.run("M-. {never-heard-of\n}");
    await session.sees("NEVER-HEARD-OF is not known");
  });
});

test("a command that is defined, connected and redefined takes effect at once", async () => {
  const define = (text) =>
    session.machine.eval(`zwei:(defcom com-stamp "Stamps." () (insert-moving (point) "${text}"))`);
  await define("a");
  await session.machine.eval("zwei:(set-comtab *zmacs-comtab* '(#\\super-s com-stamp))");
  await session.edit("");
  await session.run("S-S");
  await define("b");
  await session.run("S-S [Stamp]");
  await session.expectText("abb‸");
});

test("after an error in a command, the text, undoing and the display are in order", async () => {
  await session.machine.eval(`zwei:(defcom com-trip "Trips." () (insert-moving (point) "half") (car 5))`);
  await session.edit("one ‸two");
  await session.run("C-M-X {Trip\n}");
  await session.sees("5 is not");
  await session.run("Abort Space");
  await session.sees("one half");
  await session.lacks("5 is not");
  await session.run("C-Sh-U");
  await session.expectText("one ‸two");
});

test("Control-Abort stops a command that never ends", async () => {
  await session.edit("‸(do () (nil))", "LISP");
  expect(await session.machine.step({ keys: "C-Sh-E", ms: 200 })).toMatchObject({ busy: true });
  await session.run("C-Abort {x}");
  await session.expectText("x‸(do () (nil))");
});

test("an error in redisplay is reported, and leaves the editor able to mend it", async () => {
  await session.edit("(a)‸", "LISP");
  await session.machine.eval("(setq zwei:*flash-matching-paren-max-lines* 'many)");
  await session.run("C-E");
  await session.sees("Redisplay failed: MANY is not an integer");
  await session.run("[Set Variable] {Flash Matching Paren Max Lines\n} C-K {200\n}");
  await session.lacks("Redisplay failed");
});
