import { expect, test } from "vitest";
import { bootMachine } from "../../support/machine.ts";

async function framed(options = "") {
  const m = await bootMachine();
  await m.eval(`(defvar *f* (make-instance 'tv:bordered-constraint-frame :edges '(100 50 700 450) ${options}
    :panes '((a tv:window) (b tv:window) (c tv:window)) :selected-pane 'b
    :constraints '((one (a b) ((a 200)) ((b :even))) (two (a c) ((a 200)) ((c :even))))))
    (send *f* :select)`);
  return m;
}

const SELECTED = "(send *f* :pane-name tv:selected-window)";

test.each(["", ":save-bits t"])("a pane without room is left out until there is room (%s)", async (options) => {
  const m = await framed(options);
  const shown = "(length (send *f* :exposed-inferiors))";
  expect(await m.value(`(send *f* :set-size 600 205) (list ${shown} (not (null tv:selected-window)))`)).toBe("(1 T)");
  expect(await m.value(`(send *f* :set-size 600 400) ${shown}`)).toBe("2");
});

test("the keyboard stays in the frame when the selected pane leaves the configuration", async () => {
  const m = await framed();
  expect(await m.value(`(send *f* :set-size 500 300) ${SELECTED}`)).toBe("B");
  expect(await m.value(`(send *f* :set-configuration 'two) ${SELECTED}`)).toBe("A");
});

test("a pane that keeps its place keeps its contents", async () => {
  const m = await framed();
  await m.eval(`(send *f* :send-pane 'a :string-out "kept") (send *f* :set-configuration 'two)`);
  expect(await m.screenText()).toContain("kept");
});

test("a click selects a pane", async () => {
  const m = await framed();
  await m.mouse(300, 100);
  await m.click("L");
  expect(await m.value(SELECTED)).toBe("A");
});

const CONTRADICTIONS = [
  ["(a z) ((a 10) (z 10))", "Z, which is not a pane"],
  ["(a) ((a :wide))", "not a constraint for A"],
  ["(a gap) ((a 10) (gap :blank :white 2 :lines))", "GAP is not a pane"],
  ["(a) ((a :eval 'big))", "gave BIG"],
  ["(a gap) ((a :even)) ((gap :blank :white 10))", "must be in the last group"],
  ["(a) ((a :limit (50 10) 20))", "minimum, 50, above its maximum"],
  ["(a) ((a -5))", "is negative"],
  ["(a gap) ((a 0.7) (gap :blank :white 0.7))", "(A GAP) add up to more than the whole"],
];

test("constraints that make no sense are refused", async () => {
  const m = await bootMachine();
  for (const [description, cause] of CONTRADICTIONS) {
    const source = `(make-instance 'tv:constraint-frame :panes '((a tv:window)) :constraints '((main ${description})))`;
    expect(await m.error(source)).toContain(cause);
  }
});
