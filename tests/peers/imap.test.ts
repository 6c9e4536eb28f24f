import { once } from "node:events";
import { connect, createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { mailRoutes } from "../../src/host/mail/routes.ts";
import { callDirectly } from "../../src/machine/routes.ts";
import { LOOPBACK } from "../zmail/account.ts";
import { boot, INBOX } from "../zmail/machine.ts";
import { letter, mboxOf } from "../zmail/samples.ts";
import { startDovecot } from "./dovecot.ts";

const bootWith = (imap) => boot({ mail: callDirectly(mailRoutes({ address: "me@example.org", imap })) });

test("each message is fetched once, and the server keeps them all unseen", async () => {
  const dovecot = await startDovecot();
  const m = await bootWith(dovecot.settings);
  expect(await m.do("System M G")).toContain("No new mail.");
  await dovecot.deliver(letter("amber"), `${letter("birch")}From here on\ncaf\xe9\n`);
  expect(await m.value("(zwei:count-account-mail)")).toBe("2");
  expect(await m.do("G N")).toMatch(/\nFrom here on\ncafé/);
  expect(await m.do("G")).toContain("No new mail.");

  // What the user has thrown away must not come back, even when the server forgets its numbers.
  await m.do("1 D S");
  await m.step({ boot: "cold" });
  dovecot.renumber();
  await dovecot.deliver(letter("cedar"));
  expect(await m.do("System M G")).toContain("1 new message.");
  await dovecot.deliver(letter("cedar"));
  await m.do("G G");
  expect(await m.bodies()).toEqual(["birch", "cedar", "cedar"]);
  const onServer = await dovecot.use(async (client, { uidValidity }) => [
    uidValidity,
    await client.search({ seen: false }),
  ]);
  expect(onServer).toEqual([1984n, [1, 2, 3, 4]]);
});

test("a large mailbox comes in batches, and a dropped connection or a wrong password loses nothing", async () => {
  const dovecot = await startDovecot();
  const bulk = `${"x".repeat(70)}\n`.repeat(70_000);
  await dovecot.deliver(letter("amber") + bulk, letter("birch") + bulk, letter("cedar"));
  // Passes everything on, until the second large message begins to come.
  let cutAt = "topic-birch";
  const relay = createServer((near) => {
    const far = connect(dovecot.settings.port, LOOPBACK);
    for (const socket of [near, far])
      socket.on("error", () => {}).on("close", () => [near, far].map((each) => each.destroy()));
    near.pipe(far).on("data", (bytes) => (cutAt && bytes.includes(cutAt) ? far.destroy() : near.write(bytes)));
  }).listen(0, LOOPBACK);
  await once(relay, "listening");
  onTestFinished(() => void relay.close());
  const settings = { ...dovecot.settings, port: relay.address().port };
  const m = await bootWith(settings);
  await m.put(INBOX, mboxOf("local"));
  expect(await m.do("System M G")).toMatch(/2 new messages. +IMAP server/);
  cutAt = "";
  settings.login = { user: "user", pass: "wrong-word" };
  expect(await m.do("G")).toContain("It refused the login");
  settings.login = dovecot.settings.login;
  await m.do("G");
  expect(await m.bodies()).toEqual(["local", "amber", "birch", "cedar"]);
});
