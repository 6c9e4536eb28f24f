import { expect, test } from "vitest";
import { bootDesk } from "../windows.ts";

const READER = (options = "nil", columns = 30) => `
  (setq w (make-instance 'tv:window :position '(100 100) :character-width ${columns} :character-height 8 :label nil))
  (send tv:initial-lisp-listener :set-priority -2)
  (send w :select)
  (defun read-line-of (w) (loop for ch = (send w :tyi) until (= ch #\\return) collect ch into all
                                finally (return (coerce all 'string))))
  (process-run-function "Reader" #'(lambda ()
    (do-forever (push (multiple-value-list (send w :rubout-handler '${options} #'read-line-of w)) seen))))`;

const shown = async (desk) => (await desk.screenText()).split("\n").slice(0, -3);

test.each([
  ["one two three", "M-B M-Rubout C-E Space C-Y", "one three two "],
  ["abc", "Left Left C-D x Home y", "yaxc"],
  ["ab", "C-T", "ba"],
  ["(f (a /) b) c)", "C-B M-Rubout C-M-Rubout", "(f )"],
  ['x "a) b" y', "C-A C-M-F C-M-K", "x y"],
  ["abcdef", "C-A C-3 C-D C-U 1 1 z", "zzzzzzzzzzzdef"],
  ["a b c", "M-Rubout M-Rubout C-A C-Y", "b ca "],
  ["hello", "C-Space C-B C-B M-W C-A C-Y", "lohello"],
  ["gone", "Clear-Input k", "k"],
])("%s, then %s", async (text, keys, result) => {
  const desk = await bootDesk(READER());
  await desk.type(text);
  await desk.keys(keys);
  expect(await shown(desk)).toEqual([result.trimEnd()]);
  await desk.keys("Return");
  expect(await desk.value(`(equal (caar seen) "${result.replace(/["/]/g, "/$&")}")`)).toBe("T");
});

test("an edit keeps wrapped lines right", async () => {
  const desk = await bootDesk(READER('((:prompt "> "))', 10));
  await desk.type("abcdefghijklmnopqrst");
  await desk.keys("C-A C-D C-D C-D");
  expect(await shown(desk)).toEqual(["> defghijk", "lmnopqrst"]);
});

test("the arrow keys walk the earlier inputs", async () => {
  const desk = await bootDesk(READER());
  await desk.type("first\nsecond\n");
  await desk.keys("Up Up Up Down ! Return C-C M-C Return");
  expect(await desk.value("(mapcar #'car seen)")).toBe('("second" "second!" "second" "first")');
});

test("a blip preempts the input, which comes back afterwards", async () => {
  const desk = await bootDesk(READER("((:preemptable :poked))"));
  await desk.type("half");
  await desk.eval("(send w :force-kbd-input '(:poke))");
  await desk.type("way\n");
  expect(await desk.value("seen")).toBe('(("halfway") ((:POKE) :POKED))');
  expect(await shown(desk)).toEqual(["halfway"]);
});

test("a syntax error is shown until it is edited away", async () => {
  const desk = await bootDesk();
  await desk.type("'(a . b c)");
  expect(await desk.screenText()).toContain(">>Error:");
  await desk.keys("Rubout Rubout Rubout )");
  expect(await desk.screenText()).toMatch(/'\(a \. b\)\n\(A \. B\)/);
  expect(await desk.screenText()).not.toContain(">>Error:");
});

test("a paste longer than any buffer and the window arrives whole", async () => {
  const desk = await bootDesk();
  await desk.step({ type: `(setq seen (length '(${"word\n".repeat(500)})))`, ms: 60_000 });
  expect(await desk.value("seen")).toBe("500");
});

test("Break in the middle of a form gives the form back", async () => {
  const desk = await bootDesk();
  await desk.type("(setq seen (cons 1 ");
  await desk.keys("Break");
  await desk.type("(+ 3 4)");
  await desk.keys("Resume");
  await desk.type("2))");
  expect(await desk.value("seen")).toBe("(1 . 2)");
});
