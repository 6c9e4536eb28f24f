import { addressText } from "../headers/addresses.ts";
import { parseMailDate } from "../headers/dates.ts";
import type { StoredMessage } from "./stored-message.ts";

const folded = (text: string): string => text.toLowerCase().replace(/\s+/g, " ").trim();

const names = (message: StoredMessage, field: string): string =>
  folded(message.addresses(field).map(addressText).join());

export const SORT_KEYS: Record<string, ((message: StoredMessage) => number | string) | undefined> = {
  date: (message) => message.date?.instant ?? -Infinity,
  to: (message) => names(message, "to"),
  from: (message) => names(message, "from"),
  subject: (message) => folded(message.field("subject") ?? "").replace(/^(?:re: ?)+/, ""),
  text: (message) => message.body.trimStart().toLowerCase(),
  length: (message) => message.content.text.length,
};

/** The same for two copies of one message, however each has travelled or been reformatted. */
export const duplicateKey = (message: StoredMessage): string =>
  JSON.stringify([
    message.field("message-id") ?? [names(message, "from"), message.field("date"), message.field("subject")],
    message.body.trim(),
  ]);

/** What others can call a message by: its identifier, and the minute in which it was sent. */
export function identities(message: StoredMessage): string[] {
  const id = message.field("message-id");
  return [...(id ? [folded(id)] : []), ...(message.date ? [minuteOf(message.date.instant)] : [])];
}

const minuteOf = (instant: number): string => String(Math.floor(instant / 60_000));

/** How a message names those it refers to, the one it replies to first. Old mailers wrote "Your message of DATE". */
export function references(message: StoredMessage): string[] {
  const lines = ["in-reply-to", "references"].flatMap((name) => message.field(name)?.split("\n") ?? []);
  return lines.flatMap((line) => {
    const date = /\b(?:of|dated)\s+(.*?)(?:\s+from\s.*)?$/i.exec(line);
    const instant = date ? parseMailDate(date[1])?.instant : undefined;
    return [...(line.match(/<[^<>]+>/g) ?? []).map(folded), ...(instant === undefined ? [] : [minuteOf(instant)])];
  });
}
