import { describe, expect, test } from "vitest";
import { MemoryStore } from "../../src/fs/stores/memory-store.ts";
import { failingStore } from "./failing-store.ts";
import { boot, INBOX, PRIMARY } from "./machine.ts";
import { babyl, babylOf, letter, mboxOf, section } from "./samples.ts";

const files = (m) => m.value(`(format nil "~{~A~^ ~}" (mapcar #'file-namestring (directory "LM:USER;")))`);

describe("dropped files", () => {
  test("one is shown at System M, another at once, and the primary mail is still there", async () => {
    const m = await boot();
    await m.put(PRIMARY, babylOf("own"));
    await m.drop("RMAIL", babylOf("amber", "birch"));
    await m.keys("System M");
    expect(await m.screenText()).toMatch(/body-amber[^]*RMAIL\. 1\/2/);
    await m.drop("list.mbox", mboxOf("cedar"));
    expect(await m.screenText()).toContain("body-cedar");
    await m.keys("G");
    expect(await m.screenText()).toContain("body-own");
  });

  test("one with the primary file's name does not hide what was there", async () => {
    const m = await boot();
    await m.put(PRIMARY, babylOf("own"));
    await m.drop("babyl.text", babylOf("amber"));
    await m.keys("System M");
    expect(await m.screenText()).toMatch(/body-amber[^]*is now in LM:USER;BABYL-OLD.TEXT/);
    expect(await m.bodies("LM:USER;BABYL-OLD.TEXT")).toEqual(["own"]);
  });

  test("one that is not mail is named and left alone", async () => {
    const m = await boot();
    await m.keys("System M");
    await m.drop("notes.text", "Not mail.\n");
    expect(await m.screenText()).toContain("NOTES.TEXT#1 is not a mail file");
  });
});

describe("no mail is lost or repeated", () => {
  test("wherever getting and saving it is cut off", async () => {
    for (let steps = 0; ; steps++) {
      const [store, fuse] = [new MemoryStore(), { left: Infinity }];
      const first = await boot({ store: failingStore(store, fuse) });
      await first.put(PRIMARY, babylOf("amber"));
      await first.put(INBOX, mboxOf("birch"));
      await first.put(INBOX, mboxOf("cedar"));
      fuse.left = steps;
      await first.keys("System M G");
      const wasCut = fuse.left < 0;
      expect((await first.screenText()).includes("The disk is full.")).toBe(wasCut);
      first.stop();
      const second = await boot({ store });
      await second.keys("System M G S");
      expect(await second.bodies()).toEqual(["amber", "birch", "cedar"]);
      expect(await files(second)).not.toContain("MAIL");
      second.stop();
      if (!wasCut) return expect(steps).toBeGreaterThan(4);
    }
  }, 120_000);

  test("when the file is marked as not modified", async () => {
    const m = await boot();
    await m.put(INBOX, mboxOf("birch"));
    await m.eval("(setq zwei:*inhibit-background-saves* t)");
    await m.keys("System M G M-~ S");
    await m.step({ boot: "cold" });
    await m.keys("System M G");
    expect(await m.bodies()).toEqual(["birch"]);
  });

  test("when the inbox is not mail", async () => {
    const m = await boot();
    await m.put(PRIMARY, babylOf("amber"));
    await m.put(INBOX, "A shopping list.\n");
    await m.keys("System M G");
    expect(await m.screenText()).toMatch(/body-amber[^]*MAIL.TEXT#1 is not a mail file/);
    expect(await m.get(INBOX)).toBe("A shopping list.\n");
  });

  test("when someone else has saved the file meanwhile", async () => {
    const m = await boot();
    await m.put(PRIMARY, babylOf("amber", "birch"));
    await m.keys("System M G D");
    await m.put(PRIMARY, babylOf("other"));
    await m.keys("S");
    await m.type("no\n");
    expect(await m.bodies()).toEqual(["other"]);
    expect(await m.value("(zwei:unsaved-mail-p)")).toBe("T");
  });
});

test("only real changes and drafts count as unsaved", async () => {
  const m = await boot();
  await m.put(PRIMARY, babyl([section(letter("amber"), "0, unseen,,"), section(letter("birch"))]));
  for (const [keys, expected] of [
    ["System M G", "NIL"],
    ["D", "T"],
    ["S", "NIL"],
    ["M Abort", "NIL"],
    ["M x Abort", "T"],
  ]) {
    await m.keys(keys);
    expect([keys, await m.value("(zwei:unsaved-mail-p)")]).toEqual([keys, expected]);
  }
});

test("nothing in a mail file is evaluated or taken for a format string", async () => {
  const m = await boot();
  const trap = "#.(setq user:sprung t) ~A~/x/";
  const options = `Mail: ${trap}\nSummary-Window-Format: (:subject ${trap} :size 99999999)\nSort: ${trap}\nAppend: ${trap}\n`;
  await m.put(
    PRIMARY,
    babyl([section(`Date: ${trap}\nFrom: ${trap}\nSubject: ${trap}\n\n${trap}\n`, `0,, ${trap},`)], options),
  );
  await m.keys("System M G R C-M-Y Abort");
  expect(await m.screenText()).toContain(`(last, bad-header) {${trap}}`);
  expect(await m.value("(boundp 'sprung)")).toBe("NIL");
});

test("the mode line scrolls a long message, and Help explains a menu item without running it", async () => {
  const m = await boot();
  await m.put(PRIMARY, babyl([section(`${letter("amber")}${"row\n".repeat(100)}tail\n`)]));
  await m.keys("System M G");
  await m.click("R", "--More Below--");
  await m.click("L", "End");
  expect(await m.screenText()).toMatch(/tail[^]*--More Above--/);
  await m.keys("Help C");
  await m.click("L", "Delete");
  expect(await m.screenText()).toMatch(/1:[^]*Mark this message as deleted/);
});

describe("sending", () => {
  test("a reply reaches a local inbox, and marks the original", async () => {
    const m = await boot();
    await m.put(PRIMARY, babyl([section("From: user\nSubject: topic-amber\n\nbody-amber\n")]));
    await m.keys("System M G R");
    await m.type("body-birch");
    await m.keys("End G");
    expect(await m.screenText()).toMatch(/1A.*topic-amber[^]*From: USER@LM[^]*body-birch/);
  });

  test("mail for elsewhere waits in the outbox, and a line break cannot add a field", async () => {
    const m = await boot();
    expect(await m.output(`(mail (format nil "far@example.org,~%near@example.org") "body-amber")`)).toContain(
      "NOT SENT",
    );
    expect(await m.get("LM:USER;OUTBOX.TEXT")).toContain("\nTo: far@example.org, near@example.org\n\nbody-amber\n");
    await m.eval(`(zwei:define-mail-template sly "" (zwei:add-field :subject (format nil "a~%BCC: spy")))`);
    await m.keys("System M M M-X");
    await m.type("Sly\n");
    expect((await m.editor()).text).toContain("Subject: a\n    BCC: spy\n");
  });

  test("a draft that cannot be sent stays as it is", async () => {
    const m = await boot();
    await m.keys("System M M");
    await m.type("broken <address");
    await m.keys("End");
    expect(await m.screenText()).toMatch(/To: broken <address[^]*cannot be understood/);
  });

  test("addresses are units for editing", async () => {
    const m = await boot();
    await m.keys("System M M");
    await m.type('"A, B" <a@x>, c, d');
    await m.keys("H-Rubout H-B H-T");
    expect((await m.editor()).text).toMatch(/^To: c, "A, B" <a@x>, \n/);
  });
});

test("the profile editor's file brings its options back", async () => {
  const m = await boot();
  await m.eval(`(setq zwei:*reply-mode* :sender zwei:*default-fcc-list* (list (pathname "LM:USER;SENT.TEXT")))`);
  await m.keys("System M");
  for (const item of ["Profile", "Save", "Done"]) await m.click("L", item);
  await m.step({ boot: "cold" });
  await m.keys("System M");
  expect(await m.value("(list zwei:*reply-mode* (string (car zwei:*default-fcc-list*)))")).toBe(
    '(:SENDER "LM:USER;SENT.TEXT")',
  );
});
