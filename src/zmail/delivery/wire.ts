import { withLineEnd } from "../formats/format.ts";
import { decodeOctets, endingLine, isPlain, type Octets, utf8Octets } from "../formats/octets.ts";
import { type Address, addressText, mailboxes, parseAddresses } from "../headers/addresses.ts";
import { ADDRESS_FIELD, fieldLines, nameOfField, parseHeader, withoutFields } from "../headers/fields.ts";
import type { StoredMessage } from "../messages/stored-message.ts";
import { oneLine } from "../mime/words.ts";
import type { AccountDescription } from "./account.ts";

// A message as it leaves the machine: seven-bit, in short lines, with addresses as RFC 5322 has them.

/** These name the user's own files, or say whom the outbox still owes a copy. */
const PRIVATE_FIELDS = ["fcc", "bfcc", "fto", "not-sent-to"];
const SENDER_FIELD = /^(?:from|sender|redistributed-by)$/;
const LONGEST_LINE = 998;

const isPrintable = (text: string): boolean => /^[ -~]*$/.test(text);

/** A word may have 75 characters, which leaves room for 45 bytes. No character is split between two. */
const encodedWords = (text: string): string =>
  (utf8Octets(text).match(/.{1,45}(?![\x80-\xbf])/gs) ?? []).map((piece) => `=?UTF-8?B?${btoa(piece)}?=`).join(" ");

const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

function mailboxText({ name, hosts, personalName }: Address): string {
  const mailbox = addressText({ name: /^[^"].* /.test(name) ? quoted(name) : name, hosts });
  if (!personalName) return mailbox;
  const phrase = /^[\w =?+/-]*$/.test(personalName) ? personalName : quoted(personalName);
  return `${isPrintable(personalName) ? phrase : encodedWords(personalName)} <${mailbox}>`;
}

/** Nobody outside can answer USER@LM, so the account's address stands in for it. */
function addressesText(name: string, text: string, account?: AccountDescription): string {
  const addresses = mailboxes(parseAddresses(text) ?? []);
  const [first] = addresses;
  if (account && SENDER_FIELD.test(name) && first?.hosts.every((host) => /^lm$/i.test(host))) {
    return mailboxText({ name: account.address, hosts: [], personalName: account.name ?? first.personalName });
  }
  return first && (!isPrintable(text) || / at /i.test(text)) ? addresses.map(mailboxText).join(", ") : text;
}

function wireField(lines: Octets, account?: AccountDescription): Octets {
  const [name, colon] = [nameOfField(lines), lines.indexOf(":")];
  const text = oneLine(decodeOctets(lines.slice(colon + 1))).trim();
  const isAddresses = ADDRESS_FIELD.test(name);
  const needsEncoding = !isPrintable(text) || /\S{900}/.test(text);
  const value = isAddresses ? addressesText(name, text, account) : needsEncoding ? encodedWords(text) : text;
  const isFit = value === text && isPlain(lines) && !/\f|[^\n]{200}/.test(lines);
  return isFit ? lines : `${utf8Octets(`${lines.slice(0, colon)}: ${value}`).replace(/(.{10,76}|\S+)( |$)/g, fold)}\n`;
}

const fold = (_: string, line: string, space: string): string => (space ? `${line}\n ` : line);

const escaped = (byte: Octets): string => `=${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

/** Long lines are broken, but never inside an escape. */
const quotedPrintable = (octets: Octets): Octets =>
  octets.replace(/[^\t\n -<>-~]|[ \t](?=\n)/g, escaped).replace(/(?=.{77}).{73,75}(?<!=|=.)/g, "$&=\n");

/** The fields that describe a plain body, and the body as they say. */
function asMime(body: Octets): [fields: Octets, body: Octets] {
  const type = "MIME-Version: 1.0\nContent-Type: text/plain; charset=utf-8\n";
  if (isPlain(body) && body.split("\n").every((line) => line.length <= LONGEST_LINE)) return [type, body];
  return [`${type}Content-Transfer-Encoding: quoted-printable\n`, quotedPrintable(utf8Octets(decodeOctets(body)))];
}

export interface WireOptions {
  readonly account?: AccountDescription;
  /** A file for another mail program to send must name its blind recipients. */
  readonly keepsBlindCopies?: boolean;
}

export function wireForm(message: StoredMessage, { account, keepsBlindCopies }: WireOptions): Octets {
  const whole = withoutFields(message.networkText(), keepsBlindCopies ? PRIVATE_FIELDS : [...PRIVATE_FIELDS, "bcc"]);
  const { end, bodyStart } = parseHeader(whole);
  const header = fieldLines(whole.slice(0, end))
    .filter((lines) => /^[!-9;-~]+:/.test(lines))
    .map((lines) => wireField(lines, account));
  const plainBody = endingLine(whole.slice(bodyStart));
  const isMime = ["content-type", "content-transfer-encoding", "mime-version"].some((name) => message.field(name));
  const [mimeFields, body] = isMime ? ["", plainBody] : asMime(plainBody);
  return withLineEnd(`${header.join("")}${mimeFields}\n${body}`, "\r\n");
}
