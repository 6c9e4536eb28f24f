import { SMTPServer } from "smtp-server";
import { onTestFinished } from "vitest";

export const LOGIN = { user: "user", pass: "open-sesame" };
export const LOOPBACK = "127.0.0.1";

/** An SMTP server that lasts for the test. It refuses any recipient whose name begins with "nobody". */
export async function startSmtp(options = {}) {
  const received = [];
  const server = new SMTPServer({
    allowInsecureAuth: true,
    disableReverseLookup: true,
    disabledCommands: ["STARTTLS"],
    closeTimeout: 100,
    onAuth: ({ username, password }, _, done) =>
      password === LOGIN.pass ? done(null, { user: username }) : done(new Error(`No good: ${password}`)),
    onRcptTo: ({ address }, _, done) => done(address.startsWith("nobody") ? new Error("No such user") : undefined),
    async onData(stream, { envelope }, done) {
      const text = Buffer.concat(await stream.toArray()).toString();
      received.push({ from: envelope.mailFrom.address, to: envelope.rcptTo.map(({ address }) => address), text });
      done();
    },
    ...options,
  });
  server.on("error", () => {});
  await new Promise((resolve) => server.listen(0, LOOPBACK, resolve));
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  const settings = {
    host: LOOPBACK,
    port: server.server.address().port,
    security: "none",
    login: LOGIN,
    timeoutMs: 30_000,
  };
  return { settings, received, server };
}
