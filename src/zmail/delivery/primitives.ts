import { contentsArgument, FileContents, textArgument } from "../../fs/files/contents.ts";
import { list, listOf } from "../../lisp/data/cons.ts";
import { bool, sym } from "../../lisp/data/standard-packages.ts";
import { lispString } from "../../lisp/data/strings.ts";
import { type Result, values } from "../../lisp/data/value.ts";
import { arg } from "../../lisp/runtime/argument-types.ts";
import { primitive, suspendingPrimitive } from "../../lisp/runtime/primitive.ts";
import { type Task, waitFor } from "../../lisp/runtime/task.ts";
import { desktop } from "../../tv/desktop/desktop.ts";
import { withLineEnd } from "../formats/format.ts";
import { bytesOf, octetsOf, withLineFeeds } from "../formats/octets.ts";
import { stored, texts } from "../messages/arguments.ts";
import { StoredMessage } from "../messages/stored-message.ts";
import type { MailPort, MailRoutes } from "./account.ts";
import { wireForm } from "./wire.ts";

// The primitives that use the account answer a failure with the values :FAILED and a message.

let port: MailPort;
let hasHadAccount = false;

const noAccount: MailPort = () =>
  Promise.reject(Object.assign(new Error("There is no mail account."), { name: "NoSuchRoute" }));

export function attachMail(given: MailPort = noAccount): void {
  port = given;
}

const ask = <Name extends keyof MailRoutes>(route: Name, ...[request]: Parameters<MailRoutes[Name]>) =>
  port(route, request) as ReturnType<MailRoutes[Name]>;

function* using(state: string, action: () => Promise<Result>): Task<Result> {
  const failure = ({ message }: Error): Result => values(sym(":failed"), lispString(message));
  return yield* waitFor(state, action().catch(failure));
}

suspendingPrimitive(
  "zwei:%mail-account",
  "",
  [],
  "NIL if there is no mail account; or a list of its address, whether it fetches, and whether it sends.",
  () =>
    using("Mail Account", async () => {
      const account = await ask("mail/account", null).catch((error: Error) => {
        // A page that works offline has no server, and that is no failure unless there was an account on it.
        if (hasHadAccount && error.name !== "NoSuchRoute") throw error;
      });
      hasHadAccount = account !== undefined;
      return account ? list(lispString(account.address), bool(account.fetches), bool(account.sends)) : null;
    }),
);

suspendingPrimitive(
  "zwei:%count-account-mail",
  "receipts",
  [textArgument],
  "How many messages the account has that RECEIPTS do not cover.",
  (receipts) => using("Check Mail", () => ask("mail/count", { receipts })),
);

suspendingPrimitive(
  "zwei:%fetch-account-mail",
  "receipts",
  [textArgument],
  "A list of some stored messages that RECEIPTS do not cover, their receipt or NIL, and how many more there are.",
  (receipts) =>
    using("Fetch Mail", async () => {
      const { messages, receipt, remaining } = await ask("mail/fetch", { receipts });
      const fetched = messages.map((bytes) => StoredMessage.fromOctets(withLineFeeds(octetsOf(bytes))));
      return list(listOf(fetched), receipt ? lispString(receipt) : null, remaining);
    }),
);

suspendingPrimitive(
  "zwei:%send-by-account",
  "stored recipients",
  [stored, texts],
  "Sends a message to RECIPIENTS, which are strings. Returns a list (recipient reason) for each that is refused.",
  (message, recipients) =>
    using("Send Mail", async () => {
      const account = await ask("mail/account", null);
      const refusals = await ask("mail/send", { recipients, message: bytesOf(wireForm(message, { account })) });
      return listOf(refusals.map(({ recipient, reason }) => list(lispString(recipient), lispString(reason))));
    }),
);

primitive(
  "zwei:%stored-eml",
  "stored unsent-p",
  [stored, arg.boolean],
  "The contents of an .eml file. With UNSENT-P it is ready for another mail program to send.",
  (message, isUnsent) =>
    FileContents.of(
      bytesOf(
        isUnsent
          ? `X-Unsent: 1\r\n${wireForm(message, { keepsBlindCopies: true })}`
          : withLineEnd(message.networkText(), "\r\n"),
      ),
    ),
);

primitive(
  "zwei:%download-contents",
  "name contents",
  [arg.text, contentsArgument],
  "Hands the user a file.",
  (name, contents) => void desktop().download(name, contents.bytes()),
);
