import { expect, test } from "vitest";
import { bootDesk } from "../tv/windows.ts";

const PROGRAM = `(defun inner (cargo) (let ((spare (list 'keg cargo))) (list (car cargo) spare)))
  (defun outer (manifest) (list 'sailed (inner (second manifest))))`;

async function choose(desk, ...items: string[]) {
  for (const item of items) await desk.click("L", item);
}

test("the window debugger shows the stack, changes frames and variables, and goes on in each way", async () => {
  const desk = await bootDesk(PROGRAM);
  const fail = async () => {
    await desk.type("(setq seen (catch 'port (outer '((rum tea) barrel))))");
    await desk.keys("C-M-W");
  };
  await fail();
  expect(await desk.screenText()).toMatch(
    /\(INNER BARREL\)\n *\(OUTER \(\(RUM TEA\) BARREL\)\)[^]*BARREL is not a list/,
  );
  await choose(desk, "Proceed", "(RUM TEA)");
  expect(await desk.value("seen")).toBe("(SAILED (RUM (KEG BARREL)))");

  await fail();
  const [, y] = await desk.eval('(si:find-on-screen "(INNER BARREL)")');
  await desk.mouse(16, Number(y));
  await desk.click("L");
  expect(await desk.screenText()).toMatch(/NAMED-LAMBDA INNER[^]*\(CARGO\): +BARREL[^]*\(SPARE\): +\(KEG BARREL\)/);
  await choose(desk, "Set arg", "(CARGO):");
  await desk.type("(list spare)");
  await choose(desk, "Retry", "T");
  expect(await desk.value("seen")).toBe("(SAILED ((KEG BARREL) (KEG ((KEG BARREL)))))");

  await fail();
  await choose(desk, "Search");
  await desk.type("outer ");
  await choose(desk, "Return a Value", "NIL");
  expect(await desk.value("seen")).toBe("NIL");

  await fail();
  await choose(desk, "Arglist", "OUTER");
  expect(await desk.screenText()).toContain("OUTER: (MANIFEST)");
  await choose(desk, "Exit Window EH");
  expect(await desk.screenText()).not.toContain("Abort Program");
  await desk.keys("C-M-W");
  await choose(desk, "Throw");
  await desk.type("'port 'home ");
  expect(await desk.value("(list seen (send terminal-io :status))")).toBe("(HOME :SELECTED)");
  expect(await desk.notifications()).toBe("NIL");
});

test("all three programs work as panes of one frame", async () => {
  const desk = await bootDesk(`${PROGRAM}
    (setq f (make-instance 'tv:bordered-constraint-frame :selected-pane 'lisp
      :panes '((lisp tv:lisp-listener) (inspector tv:inspect-frame) (peek tv:peek-frame) (eh eh:window-debugger-frame))
      :constraints '((main (top bottom) ((top :horizontal (0.5) (inspector peek) ((inspector :even) (peek :even))))
                                        ((bottom :horizontal (:even) (lisp eh) ((lisp 0.35)) ((eh :even))))))))
    (send f :select)`);
  await choose(desk, "Active Processes", "Type a form");
  await desk.type("(list 'hull 'mast)");
  await desk.eval("(send f :send-pane 'lisp :select)");
  await desk.type("(setq seen (inner 'sand))");
  await desk.keys("C-M-W");
  expect(await desk.screenText()).toMatch(/Elt 1: +MAST[^]*Process Name[^]*\(INNER SAND\)/);
  await choose(desk, "Abort Program");
  await desk.type("(setq seen 'afloat)");
  expect(await desk.value("(list seen (send f :pane-name tv:selected-window))")).toBe("(AFLOAT LISP)");
  expect(await desk.notifications()).toBe("NIL");
});
