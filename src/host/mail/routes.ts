import type { Routes } from "../../machine/routes.ts";
import type { FetchRequest, MailRoutes, SendRequest } from "../../zmail/delivery/account.ts";
import type { MailConfig, Server } from "./config.ts";
import { countNewMail, fetchBatch } from "./imap.ts";
import { sendMessage } from "./smtp.ts";

/** What the libraries add to an error. */
interface ServerError extends Error {
  readonly authenticationFailed?: boolean;
  readonly responseText?: string;
}

function receiptsIn(request: unknown): string {
  const { receipts } = (request ?? {}) as Partial<FetchRequest>;
  if (typeof receipts !== "string") throw new Error("The request needs its receipts, as a string");
  return receipts;
}

function sendRequestIn(request: unknown): SendRequest {
  const { recipients, message } = (request ?? {}) as Partial<SendRequest>;
  const hasRecipients = Array.isArray(recipients) && recipients.length > 0;
  if (!hasRecipients || recipients.some((each) => typeof each !== "string") || !ArrayBuffer.isView(message)) {
    throw new Error("The request needs some recipients and a message");
  }
  return { recipients, message };
}

/** Words a failure for the user. A server may echo what it was sent, and the password must not reach the page. */
async function at<Kind extends Server, T>(
  protocol: string,
  server: Kind | undefined,
  use: (server: Kind) => Promise<T>,
): Promise<T> {
  if (!server) throw new Error(`The mail account has no ${protocol} server.`);
  const failure = await (async () => use(server))().then(
    (result) => ({ result }),
    (error: ServerError) => error,
  );
  if ("result" in failure) return failure.result;
  const { authenticationFailed, responseText, message } = failure;
  let why = authenticationFailed ? `It refused the login (${responseText ?? message})` : (responseText ?? message);
  if (server.login) {
    const { user, pass } = server.login;
    const encoded = [`\0${user}\0${pass}`, pass].map((each) => Buffer.from(each).toString("base64"));
    for (const secret of [...encoded, pass]) why = why.replaceAll(secret, "***");
  }
  throw new Error(`${protocol} server ${server.host}:${server.port}: ${why.replace(/\s+/g, " ").replace(/\.$/, "")}.`);
}

/** The bridge between ZMail and an account. The page chooses no host and sees no password. */
export const mailRoutes = ({ address, name, imap, smtp }: MailConfig): Routes =>
  ({
    "mail/account": async () => ({ address, name, fetches: imap !== undefined, sends: smtp !== undefined }),
    "mail/count": (request: unknown) => at("IMAP", imap, (server) => countNewMail(server, receiptsIn(request))),
    "mail/fetch": (request: unknown) => at("IMAP", imap, (server) => fetchBatch(server, receiptsIn(request))),
    "mail/send": (request: unknown) =>
      at("SMTP", smtp, (server) => sendMessage(server, address, sendRequestIn(request))),
  }) satisfies MailRoutes;
