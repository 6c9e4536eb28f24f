import { expect, test } from "vitest";
import { boot, PRIMARY } from "./machine.ts";
import { babyl, babylOf, letter, section } from "./samples.ts";

const INIT = "LM:USER;ZMAIL.INIT";

async function garden() {
  const m = await boot();
  const labelled = { amber: "0, filed,, garden,", birch: "0,,", cedar: "0, answered,, garden, urgent," };
  const sections = Object.entries(labelled).map(([word, status], index) => section(letter(word, 10 + index), status));
  await m.put(PRIMARY, babyl(sections));
  await m.put("LM:USER;OLD.TEXT", babylOf("dune"));
  await m.keys("System M G");
  return m;
}

test("predicates, filters and universes are built with the mouse", async () => {
  const m = await garden();
  expect(await m.listed("L:Survey", "L:Not", "L:garden")).toEqual(["birch"]);
  expect(await m.do("L:topic-birch")).toMatch(/topic-amber[^]*body-birch/);
  expect(await m.listed("L:Survey", "L:Subject", "L:topic-cedar")).toEqual(["cedar"]);
  expect(await m.listed("Space", "M:Jump")).toEqual(["amber"]);

  const building = ["L:Survey", "L:New Filter", "L:Or", "L:Filed", "L:On", ">12 March 1983", "L:Close", "L:Not"];
  expect(await m.listed(...building, "L:urgent", "L:Sample")).toEqual(["amber"]);
  expect(await m.do("L:Answered")).toContain("Not takes just one");
  await m.do("L:Close", "L:Noname-1", ">calm");
  expect((await m.editor()).text.replace(/\s+/g, " ")).toBe(
    `(define-filter calm (msg) (and (or (msg-get msg 'filed) (msg-dated-p msg :on "12 March 1983"))` +
      ` (not (msg-has-keyword-p msg "urgent"))))`,
  );
  await m.savePng("zmail-filter");
  expect(await m.listed("L:Done")).toEqual(["amber"]);

  await m.do("L:Survey", "L:New Filter");
  await m.type(" (not (msg-fits-filter-p msg 'user:calm))");
  expect(await m.listed("End")).toEqual(["birch", "cedar"]);

  await m.do("I", ">OLD.TEXT", "M:Select File", "L:Universe: Selected Buffer", "L:New Universe");
  expect(await m.listed("L:Not", "L:Selected Buffer", "L:Sample")).toEqual(["amber", "birch", "cedar"]);
  expect(await m.do("L:Close", "L:LM:USER;OLD.TEXT", "L:Done")).toContain("Universe: Noname-2");
  await m.savePng("zmail-predicates");
  expect(await m.listed("L:Not", "L:Calm")).toEqual(["birch", "cedar", "dune"]);

  // The keyboard still works in a layout that has no editor window, and Help finds room.
  await m.do("R:Configure", "L:Summary only", "X", ">Next");
  expect(await m.do("Help D", ">Whois")).toContain("know of a user");
});

test("the profile keeps definitions and associations, which then guide commands", async () => {
  const m = await garden();
  await m.do(
    "L:Profile",
    "L:Filters",
    "L:New Filter",
    "L:garden",
    "L:Noname-1",
    ">green",
    "L:Done",
    "L:Green",
    "L:Do It",
  );
  await m.do("M:Filters", "L:Green", "L:Mail files", "L:New", ">GREEN.TEXT");
  await m.do("M:Keywords", "L:New", ">leaf", "L:Green", "L:Do It");
  await m.do("L:Mail Files", "L:New Mail File", ">OLD.TEXT", "L:LM:USER;OLD.TEXT", "L:Do It");
  await m.do("M:Filters", "L:Green", "L:Universes", "L:All");
  await m.do("L:Keywords");
  await m.type("zinnia, aster");
  await m.do("End", "L:Hardcopy", "L:Just Summary", "L:Do It", "L:Save", "L:Done", "S");
  expect(await m.get(PRIMARY)).toContain("Labels: zinnia, aster\n");
  await m.step({ boot: "cold" });

  expect(await m.do("System M G K")).toContain("{garden leaf}");
  await m.do("C-R", ">In-reply-to: Your message of 10 March 1983 09:00-EST", "End");
  await m.eval(`(setq zwei:*hardcopy-device* :download)`);
  await m.do("R:Map Over", "L:Move", "L:Hardcopy");
  expect((await m.outbox())[0].text).toMatch(/^ +1:.*topic-amber\n.*birch\n.*cedar\n$/);
  expect(await m.do("X", ">Select Referenced Msg")).toContain("body-dune");
  await m.do("L:Select File", "R:Map Over", "L:Move", "L:By Individual Filters", "S");
  expect([await m.bodies(), await m.bodies("LM:USER;GREEN.TEXT")]).toEqual([["birch"], ["amber", "cedar"]]);
});

test("an init file of the first release loads, and the profile's lower boxes work on it", async () => {
  const m = await boot();
  const definition = `(zwei:define-filter noname-1 (zwei:msg) (zwei:msg-dated-p zwei:msg :after 2625091200))`;
  await m.put(
    INIT,
    `;;; -*- Mode: Lisp; Package: USER; Base: 10 -*-
(login-setq zwei:*next-after-delete* :no)
(defvar mine 1)
;;; The profile editor rewrites the text from here
(setq zwei:*reply-mode* (quote :sender))
(setq zwei:*kept-definitions* (quote (noname-1)))
${definition}
(putprop (quote noname-1) (quote ${definition}) (quote zwei:definition))
;;; to here.
`,
  );
  await m.put(PRIMARY, babylOf("amber", "birch"));
  const options = () => m.value("(list zwei:*reply-mode* zwei:*next-after-delete*)");
  expect(await m.listed("System M G", "L:Survey", "L:Noname-1")).toEqual(["birch"]);
  await m.do("L:Profile", "L:Defaults", "Y");
  expect(await options()).toBe("(:ALL :FORWARD)");
  expect((await m.editor()).text).toMatch(/-\*-\n\(defvar mine 1\)\n;;; The profile[^]*define-filter noname-1/);
  await m.do("L:Reset", "Y");
  expect(await options()).toBe("(:SENDER :NO)");
  expect(await m.do("R:Save", "L:Save file", "R:Save", "L:Reap file", "Y")).toContain("Deleted.");
  await m.do("R:Save", "L:Make init file compiled", ">");
  expect(await m.get("LM:USER;ZMAIL.LISP")).toContain("(defvar mine 1)");
  expect(await m.bytes(INIT)).not.toMatch(/^;;;/);
  await m.step({ boot: "cold" });
  expect(await m.do("System M", "L:Profile")).toContain("(defvar mine 1)");
  expect(await options()).toBe("(:SENDER :NO)");

  // Clicks that wait behind Done are for panes that are gone by their turn.
  await m.eval(`
    (let* ((frame (zwei:find-zmail-frame)) (menu (send frame :get-pane 'zwei:profile-menu)))
      (without-interrupts
        (dolist (name '("Done" "Edit" "Defaults"))
          (send frame :force-kbd-input (list :menu (assoc name (send menu :item-list)) 1 menu)))))`);
  const screen = await m.do("G");
  expect(screen).toMatch(/body-amber[^]*ZMAIL LM:USER;BABYL.TEXT/);
  expect(screen).not.toContain("Output Hold");
});
