import type { Content, MailFormat } from "../formats/format.ts";
import { decodeOctets, encodeOctets, endingLine, type Octets, paddingStart } from "../formats/octets.ts";
import { type Address, mailboxes, parseAddresses, salvageAddresses } from "../headers/addresses.ts";
import { type MailDate, parseMailDate } from "../headers/dates.ts";
import { type Field, parseHeader } from "../headers/fields.ts";

export interface Labels {
  /** In lower case. Those that ZMail does not know are kept. */
  readonly attributes: readonly string[];
  readonly keywords: readonly string[];
}

export const NO_LABELS: Labels = { attributes: [], keywords: [] };

const sameMembers = (a: readonly string[], b: readonly string[]): boolean =>
  a.every((each) => b.includes(each)) && b.every((each) => a.includes(each));

interface Source {
  readonly format: MailFormat;
  readonly section: Octets;
  readonly labels: Labels;
}

/**
 * The mail between two separators. It keeps its bytes, so an untouched message is saved exactly as it was read, and
 * it is parsed only as far as it is looked at. Only its labels ever change; an edit makes a new one.
 */
export class StoredMessage {
  /** The message that came after it in its file. While it still does, nothing need be put between them. */
  successor: StoredMessage | undefined;
  private knownFields: readonly Field[] | undefined;
  private isFirstHeaderDamaged: boolean | undefined;
  private knownDate: MailDate | null | undefined;

  constructor(
    public labels: Labels,
    private readonly source?: Source,
    private knownContent?: Content,
  ) {}

  static fromSection(format: MailFormat, section: Octets): StoredMessage {
    const labels = format.labels(section);
    return new StoredMessage(labels, { format, section, labels });
  }

  static fromText(text: string): StoredMessage {
    return StoredMessage.fromOctets(encodeOctets(text));
  }

  static fromOctets(text: Octets): StoredMessage {
    return new StoredMessage(NO_LABELS, undefined, { text });
  }

  /** The same mail, to be written afresh in the manner of another file. */
  copy(): StoredMessage {
    return new StoredMessage(this.labels, undefined, this.content);
  }

  /** @param keepHeader Whether the present header is to be kept as the original one. */
  withText(text: string, keepHeader = false): StoredMessage {
    const { originalHeader = keepHeader ? this.networkHeader() : undefined, envelope } = this.content;
    return new StoredMessage(this.labels, undefined, {
      text: encodeOctets(text, this.content.text),
      originalHeader,
      envelope,
    });
  }

  /** The section that it was read from, with its present labels, if that is in this format. */
  sectionIn(format: MailFormat): Octets | undefined {
    if (this.source?.format !== format) return undefined;
    const { section, labels } = this.source;
    const isSame =
      sameMembers(labels.attributes, this.labels.attributes) && sameMembers(labels.keywords, this.labels.keywords);
    return isSame ? section : format.relabel(section, this.labels);
  }

  get content(): Content {
    if (this.knownContent) return this.knownContent;
    const { format, section } = this.source as Source;
    const content = format.content(section);
    const { text } = content;
    // The padding after the last line is no part of the message.
    const end = paddingStart(text);
    return (this.knownContent = { ...content, text: text.slice(0, end) + text.slice(end).replace(/\S/g, "") });
  }

  /** The header and body as they are in the file. For MIME, the user sees something else: see `mime/rendering.ts`. */
  get text(): string {
    return decodeOctets(this.content.text);
  }

  get body(): string {
    const { text } = this;
    return text.slice(parseHeader(text).bodyStart);
  }

  /** The header as fields, even if it came as one line. */
  networkHeader(): Octets {
    const { text } = this.content;
    const { end, fields, isOneLine } = parseHeader(text);
    if (!isOneLine) return endingLine(text.slice(0, end).trimStart());
    return fields.map(({ name, value }) => `${name[0].toUpperCase()}${name.slice(1)}: ${value}\n`).join("");
  }

  /** The message with its original header, for formats that keep only one. */
  wholeText(): Octets {
    const { text, originalHeader } = this.content;
    return originalHeader ? this.networkText() : text;
  }

  /** The message for a format that has no "From " lines. What only those told of it becomes fields. */
  textWithoutEnvelope(): Octets {
    const text = this.wholeText();
    if (!this.content.envelope) return text;
    const { fields } = parseHeader(text);
    const lacking = ["From", "Date"].filter((name) => !fields.some((field) => field.name === name.toLowerCase()));
    const added = lacking.map((name) => `${name}: ${encodeOctets(this.field(name.toLowerCase()) ?? "")}\n`).join("");
    const rest = text.replace(/^(?:>?From \S+ .*\d\d:\d\d.*\n)+/, (lines) =>
      lines.replace(/^>?From /gm, "Mail-from: $&"),
    );
    return added + (fields.length > 0 || text.startsWith("\n") ? rest : `\n${text}`);
  }

  /** The message as a mailer of today would take it: its original header as fields, a blank line, and its body. */
  networkText(): Octets {
    const { text, originalHeader = this.networkHeader() } = this.content;
    return `${originalHeader}\n${text.slice(parseHeader(text).bodyStart)}`;
  }

  /** Those of the original header, then any others from the visible one, then what the envelope tells. */
  get fields(): readonly Field[] {
    if (this.knownFields) return this.knownFields;
    const { originalHeader = "", text, envelope = "" } = this.content;
    const [, sender, date] = /^From (\S+) +(.*)/.exec(envelope) ?? [];
    const fields: Field[] = [];
    for (const header of [originalHeader, text, sender ? `From: ${sender}\nDate: ${date}` : ""]) {
      if (!header) continue;
      const parsed = parseHeader(header);
      this.isFirstHeaderDamaged ??= parsed.isDamaged;
      const known = fields.length > 0 ? new Set(fields.map(({ name }) => name)) : undefined;
      const added = known ? parsed.fields.filter(({ name }) => !known.has(name)) : parsed.fields;
      for (const { name, value } of added) fields.push({ name, value: decodeOctets(value) });
    }
    return (this.knownFields = fields);
  }

  /** The text of every field of that name, or `undefined`. */
  field(name: string): string | undefined {
    let text: string | undefined;
    for (const field of this.fields) {
      if (field.name === name) text = text === undefined ? field.value : `${text},\n ${field.value}`;
    }
    return text;
  }

  addresses(name: string): Address[] {
    return mailboxes(salvageAddresses(this.field(name) ?? ""));
  }

  get date(): MailDate | undefined {
    if (this.knownDate === undefined) this.knownDate = parseMailDate(this.field("date") ?? "") ?? null;
    return this.knownDate ?? undefined;
  }

  get hasBadHeader(): boolean {
    if (this.content.isDamaged || this.fields.length === 0 || this.isFirstHeaderDamaged) return true;
    if (this.field("date") !== undefined && !this.date) return true;
    return ["from", "to", "cc"].some((name) => !parseAddresses(this.field(name) ?? ""));
  }

  get typeName(): string {
    return "zwei:stored-message";
  }
}
