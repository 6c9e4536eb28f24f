import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { mailRoutes } from "../../../src/host/mail/routes.ts";
import { callDirectly } from "../../../src/machine/routes.ts";
import { LOGIN, LOOPBACK, startSmtp } from "../../zmail/account.ts";
import { boot, INBOX, OUTBOX } from "../../zmail/machine.ts";
import { raw } from "../../zmail/samples.ts";

const address = "me@example.org";
const REQUEST = { recipients: ["a@example.org"], message: raw("Subject: x\r\n\r\n.\r\nx\r\n") };

/** A server that does `behave` with each connection, and speaks no protocol. */
async function rudeServer(behave) {
  const server = createServer(behave);
  await new Promise((resolve) => server.listen(0, LOOPBACK, resolve));
  onTestFinished(() => void server.close());
  return {
    host: LOOPBACK,
    port: server.address().port,
    security: "none",
    login: LOGIN,
    timeoutMs: 200,
    mailbox: "INBOX",
  };
}

test("ZMail sends by SMTP, and a draft stays until everyone has it once", async () => {
  const { settings, received } = await startSmtp();
  const m = await boot({ mail: callDirectly(mailRoutes({ address, name: "Me", smtp: settings })) });
  await m.do("System M M", ">nobody@example.org, user", "C-X A", ">Grüße");
  expect(await m.do("End")).toMatch(/Grüße[^]*NOT SENT to nobody@example.org \(550 No such user\)/);
  expect([received, await m.step({ get: INBOX })]).toMatchObject([[], { error: expect.any(String) }]);

  await m.do("M-<", ">BCC: blind@example.org", "C-X T");
  await m.type("ann at example.org");
  expect(await m.do("End")).toMatch(/Grüße[^]*NOT SENT to nobody@example.org[^]*The others have it/);
  await m.do("M-< C-N M-F M-F M-Rubout");
  await m.type("bo");
  expect(await m.do("End")).toContain("Sent.");
  expect(received.map(({ from, to }) => [from, ...to])).toEqual([
    [address, "ann@example.org", "blind@example.org"],
    [address, "bo@example.org"],
  ]);
  expect(received[0].text).toMatch(/^Message-ID: <.*@example.org>\r\n[^]*From: Me <me@example.org>[^]*Gr=C3=BC=C3=9Fe/);
  expect(received[0].text).not.toContain("blind");
  expect((await m.get(INBOX)).match(/Grüße/g)).toHaveLength(1);

  await m.eval(
    `(let ((zwei:*mail-sending-mode* :comsat)) (mail "cy@example.org, nobody@example.org" "a") (mail "di@example.org" "b"))`,
  );
  expect(await m.do("X", ">Send Outbox")).toMatch(/1 message sent.*NOT SENT to nobody/);
  await m.do("X", ">Send Outbox");
  expect(received.slice(2).map(({ to }) => to)).toEqual([["cy@example.org"], ["di@example.org"]]);
  expect((await m.get(OUTBOX)).match(/^Not-sent-to.*/gm)).toEqual(["Not-sent-to: nobody@example.org"]);

  settings.login = { user: "user", pass: "wrong-word" };
  const screen = await m.do("M", ">ed@example.org", "End");
  expect(screen).toMatch(/To: ed@example.org[^]*NOT SENT. SMTP server.*535/);
  expect(screen).not.toContain("wrong-word");
});

test("a dot on its own line does not end the message, and an address cannot carry a command", async () => {
  const { settings, received } = await startSmtp();
  const send = mailRoutes({ address, smtp: settings })["mail/send"];
  await send(REQUEST);
  await expect(send({ ...REQUEST, recipients: ["a@example.org>\r\nRCPT TO:<b@example.org"] })).rejects.toThrow(
    "no address",
  );
  await expect(send({ recipients: "a@example.org" })).rejects.toThrow("needs some recipients");
  expect(received).toMatchObject([{ text: expect.stringMatching(/\r\n\r\n\.\r\nx\r\n$/) }]);
});

test.each([
  ["offers no encryption", ["STARTTLS"]],
  ["has a certificate that nobody vouches for", []],
])("a server that %s gets no password", async (_, disabledCommands) => {
  const logins = [];
  const { settings } = await startSmtp({ disabledCommands, onAuth: (login) => logins.push(login) });
  const send = mailRoutes({ address, smtp: { ...settings, security: "starttls" } })["mail/send"];
  await expect(send(REQUEST)).rejects.toThrow(/STARTTLS|certificate/);
  expect(logins).toEqual([]);
});

test.each([
  ["hangs up", (socket) => socket.destroy(), /clos|reset/i],
  ["says nothing", (socket) => socket.on("error", () => {}).resume(), /greeting|timeout|time/i],
])("a server that %s is a failure that names it", async (_, behave, why) => {
  const server = await rudeServer(behave);
  const routes = mailRoutes({ address, smtp: server, imap: server });
  for (const [route, request] of [
    ["mail/send", REQUEST],
    ["mail/fetch", { receipts: "" }],
  ]) {
    const { message } = await routes[route](request).then(
      () => ({}),
      (error) => error,
    );
    expect(message).toContain(`server ${LOOPBACK}:${server.port}`);
    expect(message).toMatch(why);
  }
});
