import { randomUUID } from "node:crypto";
import type { NodemailerError } from "nodemailer";
import type { Refusal, SendRequest } from "../../zmail/delivery/account.ts";
import type { Server } from "./config.ts";

const MAILBOX = /^[^\s<>,;:"()\\]+@[^\s<>,;:"()\\@]+$/;

const refusalsIn = ({ rejectedErrors = [] }: { rejectedErrors?: readonly NodemailerError[] }): Refusal[] =>
  rejectedErrors.map(({ recipient = "", response, message }) => ({ recipient, reason: response ?? message }));

/** Many servers take mail without an identifier for spam. */
function withMessageId(message: Buffer, sender: string): Buffer {
  const header = message.toString("latin1", 0, message.indexOf("\r\n\r\n"));
  if (/^message-id:/im.test(header)) return message;
  return Buffer.concat([Buffer.from(`Message-ID: <${randomUUID()}@${sender.split("@")[1]}>\r\n`), message]);
}

/** Sends one message, and answers those of its recipients who did not get it. */
export async function sendMessage(server: Server, sender: string, request: SendRequest): Promise<Refusal[]> {
  const { host, port, security, login, ca, timeoutMs } = server;
  const malformed = request.recipients.filter((each) => !MAILBOX.test(each));
  // Nothing goes out, so that the user can mend the address and send the message once.
  if (malformed.length > 0) throw new Error(`${JSON.stringify(malformed[0])} is no address that it could take`);
  const { createTransport } = await import("nodemailer");
  const transport = createTransport({
    host,
    port,
    secure: security === "tls",
    requireTLS: security === "starttls",
    ignoreTLS: security === "none",
    tls: { ca },
    auth: login,
    connectionTimeout: timeoutMs,
    greetingTimeout: timeoutMs,
    socketTimeout: timeoutMs,
    dnsTimeout: timeoutMs,
  });
  const envelope = { from: sender, to: [...request.recipients] };
  try {
    return refusalsIn(await transport.sendMail({ envelope, raw: withMessageId(Buffer.from(request.message), sender) }));
  } catch (error) {
    // Refusing some recipients is no error to nodemailer, but refusing all of them is.
    const refusals = refusalsIn(error as NodemailerError);
    if (refusals.length < request.recipients.length) throw error;
    return refusals;
  } finally {
    transport.close();
  }
}
