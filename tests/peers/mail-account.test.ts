import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import PostalMime from "postal-mime";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.ts";
import { Tab } from "../support/tab.ts";
import { LOGIN, startSmtp } from "../zmail/account.ts";
import { startDovecot } from "./dovecot.ts";

const QUESTION = `Date: Wed, 1 May 2024 10:00:00 +0000
From: Ann <ann@example.org>
To: me@example.org
Subject: =?utf-8?q?Caf=C3=A9?=
Content-Type: text/html; charset=utf-8

<p>Is the <b>quince</b> ripe?</p>
`;

async function serveWith(config) {
  const folder = mkdtempSync(join(tmpdir(), "hornet-mail-"));
  writeFileSync(join(folder, "mail.json"), JSON.stringify(config));
  const program = join(import.meta.dirname, "../../dist/host/hornet.js");
  const host = spawn(process.execPath, [program, "serve", "--port", "0", "--mail", join(folder, "mail.json")]);
  onTestFinished(() => {
    host.kill();
    rmSync(folder, { recursive: true });
  });
  return /http\S+/.exec(String(await once(host.stdout, "data")))[0];
}

test("in a browser, ZMail fetches over IMAP and replies over SMTP, and nobody else can use the account", async () => {
  const [imap, smtp] = [await startDovecot(), await startSmtp()];
  await imap.deliver(QUESTION);
  const server = ({ settings: { host, port } }) => ({ host, port, user: LOGIN.user, password: LOGIN.pass });
  const url = await serveWith({ address: "me@example.org", imap: server(imap), smtp: server(smtp) });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  const answers = [];
  context.on(
    "response",
    (response) => response.url().includes("/api/") && answers.push(response.text().catch(() => "")),
  );
  const tab = new Tab(await context.newPage());
  await tab.load(url);

  await tab.press("F1 m");
  await tab.sees("Get New Mail");
  await tab.press("g");
  await tab.sees("new message");
  await tab.press("z j");
  await tab.sees("Subject: Café", "Is the quince ripe?");
  await tab.press("1 r");
  await tab.sees("Text Follows This Line");
  await tab.type("Not yet.");
  await tab.machine.keys("End");
  await tab.sees("Sent.", "answered");
  await tab.screenshot("mail-account");

  expect(smtp.received).toMatchObject([{ from: "me@example.org", to: ["ann@example.org"] }]);
  const reply = await PostalMime.parse(smtp.received[0].text);
  expect([reply.from.address, reply.subject, reply.text.trim()]).toEqual(["me@example.org", "Café", "Not yet."]);
  const seen = (await Promise.all(answers)).join();
  expect(seen).toContain("me@example.org");
  expect(seen).not.toContain(LOGIN.pass);
  for (const headers of [{}, { origin: new URL(url).origin }]) {
    expect((await fetch(`${url}api/mail/fetch`, { method: "POST", headers })).ok).toBe(false);
  }

  await tab.load();
  await tab.press("F1 m");
  await tab.sees("Get New Mail");
  await tab.press("g");
  await tab.sees("No new mail.", "Café");
}, 300_000);
