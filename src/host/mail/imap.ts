import type { ImapFlow, MailboxObject } from "imapflow";
import type { Batch } from "../../zmail/delivery/account.ts";
import type { ImapServer } from "./config.ts";
import { digestOf, type Receipt, receiptsFor } from "./receipts.ts";

const BATCH = { messages: 500, bytes: 8 * 2 ** 20 };
/** Of a message above this size, only the header is fetched. */
export const LARGEST_MESSAGE = 50 * 2 ** 20;

const mailboxName = ({ login, host, mailbox }: ImapServer): string => `${login?.user} at ${host}/${mailbox}`;

/** The mailbox is opened read-only, so the server changes nothing in it, not even what is marked as seen. */
async function inMailbox<T>(server: ImapServer, use: (client: ImapFlow, box: MailboxObject) => Promise<T>): Promise<T> {
  const { host, port, security, login, ca, timeoutMs } = server;
  // Loaded on use, so that the command line starts no slower for it.
  const library = await import("imapflow");
  const client = new library.ImapFlow({
    host,
    port,
    secure: security === "tls",
    doSTARTTLS: security === "tls" ? undefined : security === "starttls",
    tls: { ca },
    auth: login,
    logger: false,
    disableAutoIdle: true,
    connectionTimeout: timeoutMs,
    greetingTimeout: timeoutMs,
    socketTimeout: timeoutMs,
  });
  // A time-out or a broken connection comes as an event, which would end the process if nothing listened.
  const broken = new Promise<never>((_, reject) => client.on("error", reject));
  const work = async (): Promise<T> => {
    await client.connect();
    const result = await use(client, await client.mailboxOpen(server.mailbox, { readOnly: true }));
    await client.logout();
    return result;
  };
  return Promise.race([work(), broken]).finally(() => client.close());
}

function positionIn(box: MailboxObject, last?: Receipt): Pick<Receipt, "validity" | "lastUid" | "renumberedBelow"> {
  const validity = String(box.uidValidity);
  if (last?.validity === validity) return last;
  return { validity, lastUid: 0, renumberedBelow: last ? box.uidNext || 2 ** 32 : 0 };
}

async function uidsAfter(client: ImapFlow, lastUid: number, { since }: ImapServer): Promise<number[]> {
  const uids = await client.search({ uid: `${lastUid + 1}:*`, ...(since && { since }) }, { uid: true });
  if (!uids) throw new Error("It did not list the messages");
  // The range N:* takes in the last message even when its UID is less than N.
  return uids.filter((uid) => uid > lastUid).sort((a, b) => a - b);
}

/** As many of the messages as make a batch, each with its size. */
async function firstBatch(client: ImapFlow, uids: number[]): Promise<{ uid: number; size: number }[]> {
  const found = await client.fetchAll(uids.slice(0, BATCH.messages), { size: true }, { uid: true });
  const sizes = new Map(found.map(({ uid, size = 0 }) => [uid, size]));
  let total = 0;
  return uids
    .slice(0, BATCH.messages)
    .map((uid) => ({ uid, size: sizes.get(uid) ?? 0 }))
    .filter(({ size }, index) => (total += size) <= BATCH.bytes || index === 0);
}

async function noteInPlaceOf(client: ImapFlow, uid: number, size: number): Promise<Map<number, Uint8Array>> {
  const headers = ["date", "from", "to", "cc", "subject", "message-id"];
  const [found] = await client.fetchAll([uid], { headers }, { uid: true });
  const note = `[This message has ${size} bytes, and ZMail fetches at most ${LARGEST_MESSAGE}. It is still on the server.]`;
  return new Map(found?.headers ? [[uid, Buffer.concat([found.headers, Buffer.from(`${note}\r\n`)])]] : []);
}

async function sourcesOf(client: ImapFlow, uids: number[]): Promise<Map<number, Uint8Array>> {
  const found = await client.fetchAll(uids, { source: true }, { uid: true });
  return new Map(found.flatMap(({ uid, source }) => (source ? [[uid, source]] : [])));
}

export function countNewMail(server: ImapServer, receipts: string): Promise<number> {
  const last = receiptsFor(mailboxName(server), receipts).at(-1);
  return inMailbox(
    server,
    async (client, box) => (await uidsAfter(client, positionIn(box, last).lastUid, server)).length,
  );
}

/** The oldest messages that the receipts do not cover. */
export function fetchBatch(server: ImapServer, receipts: string): Promise<Batch> {
  const mailbox = mailboxName(server);
  const earlier = receiptsFor(mailbox, receipts);
  return inMailbox(server, async (client, box) => {
    const { validity, lastUid, renumberedBelow } = positionIn(box, earlier.at(-1));
    const waiting = await uidsAfter(client, lastUid, server);
    if (waiting.length === 0) return { messages: [], remaining: 0 };
    const batch = await firstBatch(client, waiting);
    const uids = batch.map(({ uid }) => uid);
    const isTooLarge = batch[0].size > LARGEST_MESSAGE;
    const sources = await (isTooLarge ? noteInPlaceOf(client, uids[0], batch[0].size) : sourcesOf(client, uids));
    const known = new Set(earlier.flatMap((each) => (each.validity === validity ? [] : each.digests)));
    const fetched = uids.flatMap((uid) => {
      const bytes = sources.get(uid);
      // A receipt must never cover a message that did not come.
      if (!bytes) throw new Error("It listed a message and then did not send it. Try again");
      const digest = digestOf(bytes);
      return uid < renumberedBelow && known.has(digest) ? [] : [{ bytes, digest }];
    });
    const digests = fetched.map(({ digest }) => digest);
    const receipt: Receipt = { format: 1, mailbox, validity, lastUid: Math.max(...uids), renumberedBelow, digests };
    const messages = fetched.map(({ bytes }) => new Uint8Array(bytes));
    return { messages, receipt: JSON.stringify(receipt), remaining: waiting.length - uids.length };
  });
}
