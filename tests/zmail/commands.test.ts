import { expect, test } from "vitest";
import { boot, INBOX, OUTBOX, PRIMARY } from "./machine.ts";
import { babyl, babylOf, letter, mboxOf, section } from "./samples.ts";

test("announcements come once each, as the switches choose", async () => {
  const m = await boot();
  const notice = (word, fields = "") => `${fields}OP@LM 03/10/83 09:00:00 Re: topic-${word}\nbody-${word}\n\x1f\n`;
  const old = notice("amber") + notice("birch", "EXPIRES: 03/11/83\n") + notice("cedar", "DISTRIB: *FAR\n");
  await m.put("LM:MSGS;MAIL.TEXT", old);
  await m.eval(`(setq zwei:*gmsgs-other-switches* "//Z *NEAR")`);
  expect(await m.listed("System M G")).toEqual([]);
  expect(await m.listed("X", ">Gmsgs")).toEqual(["amber"]);
  expect(await m.get("LM:USER;GMSGS.RECEIPTS")).toMatchInlineSnapshot(`
    "v1 e17007bd33e99d7a
    "
  `);
  await m.eval(`(mail "*MSG" "body-dune")`);
  await m.step({ boot: "cold" });
  await m.eval(`(setq zwei:*run-gmsgs-p* :once-only)`);
  await m.keys("System M G");
  await m.eval(`(mail "MSGS" "body-elm")`);
  await m.keys("G S");
  expect(await m.bodies()).toEqual(["amber", "cedar", "dune"]);
});

test("the less common commands", async () => {
  const m = await boot();
  const labelled = [section(letter("amber"), "0,, a, z,"), section(letter("birch"), "0,, m,")];
  await m.put(PRIMARY, babyl(labelled, "Labels: z, a\nMail: GONE.TEXT, OUTBOX.TEXT\n"));
  await m.put("LM:ANN;PLAN.TEXT", `Dig.\n${"row\n".repeat(55)}Sow.\n`);
  await m.put("LM:USER;TORN.TEXT", `the end of a lost message\n\n${mboxOf("cedar")}`);
  await m.keys("System M G");
  expect(await m.do("R:Other", "L:Whois", ">")).toMatch(/cannot ask example.org[^]*2 messages[^]*Printer <printer@/);
  expect(await m.do("Space", "L:Other", ">ann")).toMatch(/No mail is waiting[^]*Dig\./);
  expect(await m.do("Abort", "X", ">View File", ">LM:ANN;PLAN.TEXT", "Space")).toContain("Sow.");
  expect(await m.do("N")).toContain("body-birch");
  expect(await m.listed("R:Sort", "L:Keywords")).toEqual(["birch", "amber"]);

  await m.eval("(setq zwei:*hardcopy-separate-pages-p* t zwei:*hardcopy-copies* 2)");
  await m.do("R:Map Over", "L:Move", "L:Hardcopy");
  const [{ kind, text }] = await m.outbox();
  expect([kind, text]).toEqual([
    "print",
    Array(2)
      .fill(`${letter("birch")}\f${letter("amber")}`)
      .join("\f"),
  ]);

  const interval = `(getf (car (get (locf (zwei:msg-status zwei:*msg*)) :from)) :interval)`;
  expect(await m.value(`(apply #'zwei:string-interval ${interval})`)).toBe('"Printer <printer@example.org>"');

  await m.eval(`(defsystem teapot (:bug-reports "Teapot" "A leak."))`);
  expect(await m.do("M:Mail", "L:Teapot")).toContain("To: BUG-Teapot");
  await m.do("Abort");

  expect(await m.do("I", ">TORN.TEXT")).toContain("TORN.TEXT is not a mail file");
  const forced = await m.do("X", ">Select Arbitrary Format Mail File", ">Unix", ">TORN.TEXT");
  expect(forced).toMatch(/topic-cedar[^]*lost message[^]*1\/2 \(bad-header\)/);
  expect(await m.do("C-M-Space")).toContain("body-birch");

  await m.eval(`(setq zwei:*mail-check-interval* 6) (mail "user" "hello")`);
  // A dropped file wakes the watcher, which then waits for the shorter time.
  await m.drop("notes.text", "Not mail.");
  await expect.poll(() => m.screenText()).toContain("You have new mail");

  await m.eval("(setq zwei:*most-msgs* 1 zwei:*mail-check-interval* 6000)");
  await m.put("LM:USER;BIG.TEXT", babylOf("a", "b", "c"));
  expect(await m.do("I", ">BIG.TEXT")).toContain("BIG.TEXT has more than 1 messages");
  await m.eval("(setq zwei:*most-msgs* 9 zwei:*largest-mail-file* 100)");
  expect(await m.do("I", ">BIG.TEXT")).toContain("may have at most 100");
});

test("mail for elsewhere can be downloaded, and drafts can be listed and restored", async () => {
  const m = await boot();
  const screen = await m.do(
    "System M M",
    ">far@example.org, user",
    ">BCC: hidden@example.org",
    ">Subject: Grüße",
    "End",
  );
  expect(screen).toContain("NOT SENT to far@example.org, hidden@example.org");
  await m.do("X", ">Download Outbox");
  const [{ name, text }] = await m.outbox();
  expect(name).toBe("1-Grüße.eml");
  expect(text).toMatch(/^X-Unsent: 1\r\nDate:[^]*BCC: hidden@example.org\r\nSubject: =\?UTF-8\?B\?R3LDvMOfZQ==\?=\r\n/);
  expect(await m.get(INBOX)).not.toContain("hidden");
  expect(await m.do("X", ">Send Outbox")).toContain("NOT SENT: there is no mail account");
  await m.do("X", ">Select Outbox", "M", ">other@example.org", "End");
  expect((await m.get(OUTBOX)).match(/^Not-sent-to.*/gm)).toHaveLength(2);

  await m.eval("(setq zwei:*mail-sending-mode* :comsat zwei:*default-header-force* :its)");
  await m.do("M", ">user", ">Subject: topic-old", "End");
  expect(await m.get(INBOX)).toMatch(/^USER@LM \d\d\/\d\d\/\d\d [\d:]{8} Re: topic-old\nTo: user\n/m);
  expect(await m.listed("G")).toEqual(["old"]);

  await m.do("M C-X 2", ">ann", "C-X A", ">half", "Abort");
  const drafts = await m.value("(zwei:unsaved-drafts)");
  await m.step({ boot: "cold" });
  await m.eval(`(mapc #'zwei:restore-draft '${drafts})`);
  await m.do("System M C");
  expect((await m.editor()).text).toMatch(/^To: ann\n+--Text Follows This Line--\nhalf\n$/);
  expect(await m.value("(zwei:unsaved-mail-p)")).toBe("T");
});

test("a long command shows its progress, and Control-Abort stops it with nothing changed", async () => {
  const m = await boot();
  await m.put(
    PRIMARY,
    babyl(Array.from({ length: 4500 }, (_, index) => section(letter(`w${index}`, 28 - (index % 9))))),
  );
  await m.keys("System M");
  // The command is held at its first report, so that the test need not race it.
  await m.eval(
    `(defvar holding t) (advise zwei:note-progress :after hold nil (process-wait "Held" #'(lambda () (not holding))))`,
  );
  expect(await m.do("G")).toMatch(/Reading LM:USER;BABYL.TEXT: \d+%.*Control-Abort stops it/);
  expect(await m.do("C-Abort")).toContain("No mail has been read in");
  await m.eval("(setq holding nil)");
  await m.keys("G");
  await m.eval("(setq holding t)");
  expect(await m.do("L:Sort")).toMatch(/Sorting: \d+%/);
  expect((await m.listed("C-Abort")).slice(0, 2)).toEqual(["w0", "w1"]);
});
