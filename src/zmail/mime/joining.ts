import { endingLine, type Octets } from "../formats/octets.ts";
import { fieldLines, nameOfField, parseHeader, withoutFields } from "../headers/fields.ts";
import { StoredMessage } from "../messages/stored-message.ts";
import { isEncoded, shownText } from "./rendering.ts";

const CONTENT_FIELDS = /^content-/;

/** The body of a message, under just the fields that say how to read it. */
function entityOf(message: StoredMessage): Octets {
  const whole = message.networkText();
  const { end, bodyStart } = parseHeader(whole);
  const fields = fieldLines(whole.slice(0, end)).filter((lines) => CONTENT_FIELDS.test(nameOfField(lines)));
  return `${fields.join("")}\n${whole.slice(bodyStart)}`;
}

function multipartOf(first: StoredMessage, others: readonly StoredMessage[]): StoredMessage {
  const parts = [entityOf(first), ...others.map((other) => `Content-Type: message/rfc822\n\n${other.networkText()}`)];
  let boundary = "=_joined";
  while (parts.some((part) => part.includes(boundary))) boundary += `_${boundary.length}`;
  const whole = first.networkText();
  const header = withoutFields(whole.slice(0, parseHeader(whole).end), [CONTENT_FIELDS, "mime-version"]);
  const body = parts.map((part) => `--${boundary}\n${part}\n`).join("");
  const type = `MIME-Version: 1.0\nContent-Type: multipart/mixed; boundary="${boundary}"\n`;
  const text = `${header}${type}\n${body}--${boundary}--\n`;
  return new StoredMessage(first.labels, undefined, { text, envelope: first.content.envelope });
}

/** One message with others after its text. If any is encoded they become parts of it, so that no attachment is lost. */
export const joined = (first: StoredMessage, others: readonly StoredMessage[]): StoredMessage =>
  [first, ...others].some(isEncoded)
    ? multipartOf(first, others)
    : first.withText([first.text, ...others.map(shownText)].map((text) => endingLine(text)).join("\n"));
