import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { readMailConfig } from "../../../src/host/mail/config.ts";
import { receiptsFor } from "../../../src/host/mail/receipts.ts";

const folder = mkdtempSync(join(tmpdir(), "hornet-mail-"));
afterAll(() => rmSync(folder, { recursive: true }));

function configOf(contents) {
  writeFileSync(join(folder, "mail.json"), contents);
  return readMailConfig(join(folder, "mail.json"));
}

const server = { host: "127.0.0.1", user: "user", password: "open-sesame" };
const json = (settings) => JSON.stringify({ address: "me@example.org", ...settings });

test("ports and encryption have defaults, and a password can come from the environment", async () => {
  vi.stubEnv("HORNET_TEST_PASSWORD", "from-outside");
  const smtp = { host: "127.0.0.1", security: "starttls", user: "u", passwordVariable: "HORNET_TEST_PASSWORD" };
  expect(await configOf(Buffer.from(`\ufeff${json({ imap: server, smtp })}`, "utf16le"))).toMatchObject({
    imap: { port: 993, security: "tls", mailbox: "INBOX" },
    smtp: { port: 587, login: { pass: "from-outside" } },
  });
});

test.each([
  ['{"password": open-sesame}', "It is not JSON"],
  ["[]", "It must be an object"],
  [json({}), 'It needs "imap", "smtp" or both'],
  [json({ address: "me", smtp: server }), '"address" must be your own'],
  [json({ smtp: {} }), '"smtp.host" is missing'],
  [json({ imap: { ...server, pass: "open-sesame" } }), '"imap.pass" is no setting'],
  [json({ imap: { ...server, port: 99999 } }), '"imap.port" must be a number'],
  [json({ imap: { ...server, since: "May" } }), '"imap.since" must be like'],
  [json({ smtp: { ...server, host: "not a host", security: "none" } }), "would travel unencrypted"],
])("%s is refused, without showing the password", async (contents, why) => {
  const { message } = await configOf(contents).catch((error) => error);
  expect(message).toContain(why);
  expect(message).not.toContain("sesame");
});

test("receipts of format 1 are read, and later or damaged ones are refused", () => {
  const line = `{"format":1,"mailbox":"user at 127.0.0.1/INBOX","validity":"7","lastUid":3,"renumberedBelow":0,"digests":["AAAAAAAAAAAAAAAA"]}`;
  expect(receiptsFor("user at 127.0.0.1/INBOX", `${line}\n${line.replace("INBOX", "Sent")}\n`)).toEqual([
    JSON.parse(line),
  ]);
  expect(() => receiptsFor("", line.replace(":1,", ":2,"))).toThrow("later release");
  expect(() => receiptsFor("", `${line}\n{`)).toThrow("Line 2");
});
