import { decodeOctets, endingLine, isPlain, type Octets, utf8Octets } from "../formats/octets.ts";
import { fieldLines, parseHeader, withoutFields } from "../headers/fields.ts";
import type { StoredMessage } from "../messages/stored-message.ts";
import { type Attachment, partsOf } from "./parts.ts";
import { decodedWords } from "./words.ts";

// What the user sees of a message. The message itself keeps its bytes, and is saved as it came.

/** Today's mailers put a screenful of these above each message, for each other's eyes. */
const MACHINERY = [
  /^(?:x|arc|content|list)-/,
  /^(?:received(?:-spf)?|(?:dkim|domainkey)-signature|authentication-results|mime-version|autocrypt|thread-index)$/,
];

const decodedBodies = new WeakMap<StoredMessage, string>();

function headerOf({ content: { text, originalHeader = "" } }: StoredMessage): Octets {
  const end = text.indexOf("\n\n");
  return originalHeader + (end < 0 ? text : text.slice(0, end));
}

/** The quick look first spares old mail the parsing of its header. */
const isMime = (message: StoredMessage): boolean =>
  /^(?:content-t|mime-v)/im.test(headerOf(message)) &&
  (message.field("content-type")?.includes("/") === true ||
    ["mime-version", "content-transfer-encoding"].some((name) => message.field(name) !== undefined));

/** Whether the body must be decoded to be read, and would be spoilt by text that was just added to its end. */
export function isEncoded(message: StoredMessage): boolean {
  if (!isMime(message)) return false;
  const type = message.field("content-type") ?? "";
  if (/base64|quoted-printable/i.test(message.field("content-transfer-encoding") ?? "")) return true;
  if (/^attachment/i.test(message.field("content-disposition") ?? "")) return true;
  if (type.includes("/") && !/^text\/plain/i.test(type)) return true;
  if (/charset *= *"?utf-(?:7|16)/i.test(type)) return true;
  // Mailers mislabel ASCII and UTF-8 as anything, and hardly anything else is taken for either.
  const { text } = message.content;
  if (isPlain(text) || !/charset *= *"?(?!"|us-ascii|utf-8|unknown|x-unknown)/i.test(type)) return false;
  return text.includes("\x1b") || utf8Octets(message.text) !== text;
}

export const needsDecoding = (message: StoredMessage): boolean => !decodedBodies.has(message) && isEncoded(message);

const attachmentLine = ({ name, type, bytes }: Attachment, index: number): string =>
  `[Attachment ${index + 1}: ${name}, ${type}, ${bytes.length} bytes]\n`;

/** Makes the body ready for `shownText`. One that cannot be decoded is shown as it is, under a note. */
export async function decode(message: StoredMessage): Promise<void> {
  const { text, attachments } = await partsOf(message).catch(() => ({ text: "", attachments: [] }));
  const body = [endingLine(text), attachments.map(attachmentLine).join("")].filter((each) => each).join("\n");
  const isDamaged = body.trim() === "" && message.body.trim() !== "";
  const note = "[No text or attachment could be decoded from this message, so it is shown as it is.]";
  decodedBodies.set(message, isDamaged ? `${note}\n\n${message.body}` : body);
}

export const shownBody = (message: StoredMessage): string => decodedBodies.get(message) ?? message.body;

export function shownHeader(message: StoredMessage): string {
  const { text } = message.content;
  const header = decodeOctets(text.slice(0, parseHeader(text).end));
  return fieldLines(isMime(message) ? withoutFields(header, MACHINERY) : header)
    .map((lines) => (lines.includes("=?") ? `${decodedWords(lines.trimEnd())}\n` : lines))
    .join("");
}

export function shownText(message: StoredMessage): string {
  const isAsStored = !isMime(message) && !headerOf(message).includes("=?");
  return isAsStored ? message.text : `${endingLine(shownHeader(message))}\n${shownBody(message)}`;
}
