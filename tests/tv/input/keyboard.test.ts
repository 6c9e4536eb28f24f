import { expect, test } from "vitest";
import { bootDesk } from "../windows.ts";

test("keys typed straight after System go to the new window", async () => {
  const desk = await bootDesk(`
    (defflavor slow () (tv:window))
    (defmethod (slow :after :init) (ignore) (process-sleep 6))
    (tv:add-system-key #/Q 'slow "A slow starter")`);
  await desk.input(...["System", "q", "x"].map((name) => ({ kind: "key", name })));
  await desk.eval("(process-wait \"Switch\" #'(lambda () (typep tv:selected-window 'slow)))");
  expect(await desk.value("(send tv:selected-window :tyi)")).toBe("120");
});

test("System goes round the windows of a kind, and with Control makes another", async () => {
  const desk = await bootDesk();
  const names = [];
  for (const key of ["C-L", "C-L", "L", "L", "L"]) {
    await desk.keys(`System ${key}`);
    names.push((await desk.value("(send tv:selected-window :name)")).at(-2));
  }
  expect(names.join("")).toBe("23213");
});

test.each([
  ["System Help", "Lisp"],
  ["Terminal Help", "Exchange black and white"],
  ["( Help", "Kill the next word"],
])("%s shows its commands until a key is typed", async (keys, text) => {
  const desk = await bootDesk();
  await desk.keys(keys);
  expect(await desk.screenText()).toContain(text);
  await desk.keys("Space");
  expect(await desk.screenText()).not.toContain("Type any key");
  expect(await desk.value("(list (eq tv:selected-window terminal-io) (tv:sheet-lock terminal-io))")).toBe("(T NIL)");
  expect(await desk.notifications()).toBe("NIL");
});

test("an error in the keyboard process is reported, and typing goes on", async () => {
  const desk = await bootDesk(`(send terminal-io :add-asynchronous-character #/! #'(lambda (&rest ignore) (car 5)))`);
  await desk.type("!(setq seen 'alive)");
  expect(await desk.value("seen")).toBe("ALIVE");
  expect(await desk.screenText()).toContain("Error in the keyboard process: 5 is not a list");
});

test("a daemon's error leaves the listener reachable and nothing locked", async () => {
  const desk = await bootDesk(`
    (defflavor faulty () (tv:window))
    (defmethod (faulty :after :refresh) (&rest ignore) (ferror nil "Bad daemon"))
    (setq w (win 'faulty 100 100 300 200))`);
  await desk.type("(send w :expose)");
  await desk.keys("Terminal 0 S");
  expect(await desk.screenText()).toContain("Bad daemon");
  await desk.keys("Abort");
  await desk.type("(setq seen (list (tv:sheet-lock w) (tv:sheet-lock terminal-io)))");
  expect(await desk.value("seen")).toBe("(NIL NIL)");
});

test("key-state follows the keys", async () => {
  const desk = await bootDesk();
  await desk.input(
    { kind: "shift-state", key: "left-meta", isDown: true },
    { kind: "key-state", name: "a", isDown: true },
  );
  const states = "(mapcar #'tv:key-state '(:meta :left-meta :right-meta #/a #/b))";
  expect(await desk.value(states)).toBe("(T T NIL T NIL)");
  await desk.input({ kind: "all-keys-up" });
  expect(await desk.value(states)).toBe("(NIL NIL NIL NIL NIL)");
});

test("the user can leave a window whose daemons are broken, and the Roman keys click", async () => {
  const desk = await bootDesk(`(defflavor trap () (tv:window))
    (defmethod (trap :before :deselect) (&rest ignore) (car 1))
    (defmethod (trap :before :deexpose) (&rest ignore) (car 2))
    (send (win 'trap 100 100 300 300) :select)`);
  await desk.keys("System L");
  expect(await desk.value("(send terminal-io :status)")).toBe(":SELECTED");
  expect(await desk.notifications()).toContain("Trap 1");
  await desk.eval(
    "(defflavor clicked () (tv:kbd-mouse-buttons-mixin tv:window)) (send (make-instance 'clicked) :select)",
  );
  await desk.input({ kind: "shift-state", key: "mode-lock", isDown: true }, { kind: "key", name: "Roman-II" });
  expect(await desk.value("(= (send tv:selected-window :tyi) #\\mouse-m-1)")).toBe("T");
});
