import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MemoryStore } from "../../src/fs/stores/memory-store.ts";
import { bootMachine, type TestMachine } from "../support/machine.ts";
import { scratchFolders } from "../support/scratch.ts";
import { WORLD_CHECKS } from "./world-checks.ts";

const newFolder = scratchFolders();
const fixture = (name) => join(import.meta.dirname, "fixtures", name);

async function expectWorld(machine: TestMachine) {
  expect(await machine.screenText()).not.toMatch(/booted without|could not be/);
  for (const [form, value] of WORLD_CHECKS) expect([form, await machine.value(form)]).toEqual([form, value]);
  expect(await machine.editor()).toMatchObject({ buffer: "Notes", text: "λ notes", point: 2 });
  await machine.keys("S-S");
  expect((await machine.editor()).text).toBe("λ -- menotes");
}

test("a band brings back the user's world, and so does a band saved from that", async () => {
  const machine = await bootMachine();
  await machine.put("LM:USER;WORLD.LISP", readFileSync(fixture("world.lisp"), "utf8"));
  await machine.eval('(load "LM:USER;WORLD.LISP")');
  await machine.keys("System E C-X B");
  await machine.type("Notes\n\n");
  await machine.keys("C-X H C-W");
  await machine.type("λ notes");
  await machine.keys("M-< C-F C-F");
  const omissions = '("what is in the window Mine, which will be made anew")';
  expect(await machine.eval('(disk-save "first")')).toEqual(['"FIRST"', omissions]);
  await machine.eval('(disk-restore "First")');
  expect(await machine.eval('(disk-save "second")')).toEqual(['"SECOND"', omissions]);
  await machine.eval('(set-current-band "second")');
  expect(await machine.output("(print-disk-label)")).toMatch(/\n {2}HORNET .*\n {2}FIRST .*\n\* SECOND /);
  await machine.step({ boot: "cold" });
  await expectWorld(machine);
  expect(await machine.value("*boots*")).toBe("2");
  // Each boot left a checkpoint of the same text, and that text comes back only once.
  await machine.eval("(zwei:recover-work)");
  const texts = "(loop for b in zwei:*zmacs-buffer-list* when (send b :unsaved-p) collect (send b :string))";
  expect(await machine.value(texts)).toBe('("λ -- menotes" "λ notes")');
});

test("a disk with a band and checkpoints of format 1 still boots", async () => {
  const disk = newFolder();
  cpSync(fixture("band-disk-1"), disk, { recursive: true });
  const machine = await bootMachine(disk);
  expect(await machine.screenText()).toContain("Recovered unsaved work");
  await expectWorld(machine);
  expect(await machine.value('(send (zwei:find-buffer-named "Long") :string)')).toBe(
    `"new ${"0123456789".repeat(1000)}"`,
  );
  expect(await machine.value("(getf (first (zwei:unsaved-drafts)) :text)")).toContain("A draft.");
});

test("what cannot be saved is named, and what is around it is kept", async () => {
  const machine = await bootMachine();
  await machine.eval(`(defvar *process* current-process) (defvar *mixed* (list 1 (make-stack-group "G") 2))
                      (defvar *window* (make-instance 'tv:window :name "Mine" :edges '(10 10 200 200)))`);
  const report = await machine.output('(disk-save "B")');
  expect(report).toMatch(/Not saved: the value of \*PROCESS\*: #<.*PROCESS/);
  expect(report).toMatch(/Not saved: part of the value of \*MIXED\*: #<.*STACK-GROUP/);
  expect(report).toMatch(/Not saved: what is in the window Mine/);
  await machine.eval('(disk-restore "B")');
  expect(await machine.value("(list (boundp '*process*) *mixed* (send *window* :name))")).toBe(
    '(NIL (1 NIL 2) "Mine")',
  );
});

test("keys, macros, options and windows that were set up by hand are kept", async () => {
  const machine = await bootMachine();
  await machine.put("LM:USER;KEPT.TEXT", "one\ntwo\n");
  await machine.keys("System E C-X C-F");
  await machine.type("LM:USER;KEPT.TEXT\n");
  await machine.keys("C-X ( C-N C-X ) M-X");
  await machine.type("Install Macro\n\n");
  await machine.keys("S-N Y Z M-X");
  await machine.type("Set Variable\nFill Prefix\n> \n");
  await machine.keys("M-< C-F");
  await machine.eval(`(send (tv:find-window-of-flavor 'tv:lisp-listener) :set-edges 0 0 500 300) (disk-save "B")`);
  await machine.eval('(disk-restore "B")');
  expect(await machine.eval("(send tv:initial-lisp-listener :edges)")).toEqual(["0", "0", "500", "300"]);
  expect(await machine.value("zwei:*fill-prefix*")).toBe('"> "');
  await machine.keys("S-N");
  expect(await machine.editor()).toMatchObject({ text: "one\ntwo\n", point: 5 });
});

test("advice, compiled files and the editor's style are kept, and a running program is named", async () => {
  const machine = await bootMachine();
  await machine.put(
    "LM:USER;PARTS.LISP",
    `(defstruct (part :named :conc-name) (size 3)) (defmacro big (p) \`(* 2 (part-size ,p)))
     (defflavor box ((p (make-part))) ()) (defmethod (box :big) () (big p)) (provide 'parts)`,
  );
  await machine.eval(`(load (qc-file "LM:USER;PARTS.LISP")) (defvar *box* (make-instance 'box))
    (defun f () 1) (advise f :after nil nil (setq values (list (list (car values))))) (defun f () 2)
    (defun g () 1) (advise g :around nil nil 0) (unadvise g) (defun g () 3)
    (zwei:set-editor-style "Mince") (process-run-function "Mine" #'(lambda () (process-wait "Ever" #'false)))`);
  expect(await machine.eval('(disk-save "B")')).toEqual(['"B"', '("the process Mine")']);
  await machine.eval('(disk-restore "B")');
  expect(await machine.value("(list (send *box* :big) (f) (g) (progn (unadvise f) (f)) *modules*)")).toBe(
    '(6 (2) 3 2 ("PARTS"))',
  );
  expect(await machine.value(`(eq zwei:*editor-style* (zwei:find-style "Mince"))`)).toBe("T");
});

test("a band that fails leaves a machine that works", async () => {
  const store = new MemoryStore();
  const machine = await bootMachine(undefined, { store });
  expect(await machine.error('(set-current-band "none")')).toMatch(/no band NONE. The bands are HORNET/);
  expect(await machine.error('(disk-save "../x")')).toMatch(/cannot name a band/);
  expect(await machine.error('(disk-save "hornet")')).toMatch(/as it was shipped/);
  await machine.eval(`(defmacro fragile () (if (probef "LM:USER;BROKEN.TEXT") (ferror nil "It broke.") 1))
                      (defun weak () (fragile)) (defun strong () 2) (disk-save "B") (set-current-band "B")`);
  await machine.put("LM:USER;BROKEN.TEXT", "");
  await machine.step({ boot: "cold" });
  expect(await machine.screenText()).toMatch(
    /booted without these:\s+\(DEFUN WEAK\): .*\(FRAGILE\) in it does not compile/,
  );
  expect(await machine.value("(strong)")).toBe("2");

  await machine.put("LM:BANDS;B.BAND", (await machine.get("LM:BANDS;B.BAND")).slice(0, 200));
  expect(await machine.error('(disk-restore "B")')).toMatch(/damaged/);
  await machine.step({ boot: "cold" });
  expect(await machine.screenText()).toMatch(/The band B could not be booted.*damaged/);
  await expect(bootMachine(undefined, { store, band: "B", needsBand: true })).rejects.toThrow(/damaged/);
});

test("after a boot that hung, the next is clean", async () => {
  const store = new MemoryStore();
  const machine = await bootMachine(undefined, { store });
  await machine.eval(`(defmacro stuck () (when (probef "LM:USER;STUCK.TEXT") (deletef "LM:USER;STUCK.TEXT") (process-wait "Stuck" #'false)))
                      (defun hangs () (stuck)) (disk-save "B") (set-current-band "B")`);
  await machine.put("LM:USER;STUCK.TEXT", "");
  void bootMachine(undefined, { store });
  await expect.poll(() => machine.value('(probef "LM:USER;STUCK.TEXT")')).toBe("NIL");
  const next = await bootMachine(undefined, { store });
  expect(await next.screenText()).toContain("did not finish booting");
  expect(await next.value("(fboundp 'hangs)")).toBe("NIL");
});

test("login runs the init file, and one that fails does not touch the next boot", async () => {
  const machine = await bootMachine();
  await machine.put("LM:ADA;LISPM.INIT", "(login-setq *greeted* t) (car 5)");
  await machine.error("(login 'ada)");
  expect(await machine.value("*greeted*")).toBe("T");
  await machine.step({ boot: "cold" });
  expect(await machine.value("(progn (login 'ada t) (boundp '*greeted*))")).toBe("NIL");
});
