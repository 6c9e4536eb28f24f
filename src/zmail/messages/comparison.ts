import { addressText, salvageAddresses } from "../headers/addresses.ts";
import { parseMailDate } from "../headers/dates.ts";
import { shownBody } from "../mime/rendering.ts";
import { fieldText } from "../mime/words.ts";
import type { StoredMessage } from "./stored-message.ts";

const folded = (text: string): string => text.toLowerCase().replace(/\s+/g, " ").trim();

const names = (message: StoredMessage, field: string): string =>
  folded(message.addresses(field).map(addressText).join());

export const SORT_KEYS: Record<string, ((message: StoredMessage) => number | string) | undefined> = {
  date: (message) => message.date?.instant ?? -Infinity,
  to: (message) => names(message, "to"),
  from: (message) => names(message, "from"),
  subject: (message) => folded(fieldText(message, "subject") ?? "").replace(/^(?:re: ?)+/, ""),
  text: (message) => shownBody(message).trimStart().toLowerCase(),
  length: (message) => message.content.text.length,
};

/** The same for two copies of one message, however each has travelled or been reformatted. */
export const duplicateKey = (message: StoredMessage): string =>
  JSON.stringify([
    message.field("message-id") ?? [names(message, "from"), message.field("date"), message.field("subject")],
    message.body.trim(),
  ]);

/** A 64-bit FNV-1a hash of the duplicate key. Users' files keep these, so neither may ever change. */
export function fingerprint(message: StoredMessage): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(duplicateKey(message))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16).padStart(16, "0");
}

/** What others can call a message by: its identifier, and the minute in which it was sent, with or without its sender. */
export function identities(message: StoredMessage): string[] {
  const id = message.field("message-id");
  const minute = message.date && minuteOf(message.date.instant);
  const senders = message.addresses("from").map(({ name }) => `${minute} ${folded(name)}`);
  return [...(id ? [folded(id)] : []), ...(minute ? [minute, ...senders] : [])];
}

const minuteOf = (instant: number): string => String(Math.floor(instant / 60_000));

/** Old mailers wrote "Your message of DATE", or "The message of DATE from SENDER". The likelier identity comes first. */
function identitiesByDate(line: string): string[] {
  const [, date = "", from = ""] = /\b(?:of|dated)\s+(.*?)(?:\s+from\s(.*))?$/i.exec(line) ?? [];
  const instant = parseMailDate(date)?.instant;
  if (instant === undefined) return [];
  return [...salvageAddresses(from).map(({ name }) => `${minuteOf(instant)} ${folded(name)}`), minuteOf(instant)];
}

/** For each message that this one refers to, the identities that it may have. The one replied to comes first. */
export function references(message: StoredMessage): string[][] {
  const inLine = (line: string): string[][] => [
    ...(line.match(/<[^<>]+>/g) ?? []).map((id) => [folded(id)]),
    identitiesByDate(line),
  ];
  const inField = (name: string): string[][] => (message.field(name)?.split("\n") ?? []).flatMap(inLine);
  // References are listed oldest first.
  return [...inField("in-reply-to"), ...inField("references").reverse()].filter((each) => each.length > 0);
}
