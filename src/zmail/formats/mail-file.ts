import { StoredMessage } from "../messages/stored-message.ts";
import { finished, type Work } from "../messages/work.ts";
import { babylOption, withBabylOption } from "./babyl-options.ts";
import { BABYL_4, BABYL_5, END_OF_MESSAGE } from "./babyl.ts";
import { type MailFormat, withLineEnd } from "./format.ts";
import { APPEND_OPTION, ITS } from "./its.ts";
import { MBOX } from "./mbox.ts";
import { endingLine, type Octets, skipPadding } from "./octets.ts";
import { TENEX } from "./tenex.ts";
import { unwrap, wrap, type Wrapping } from "./wrapping.ts";

/** In the order in which they are tried. */
export const FORMATS = [BABYL_5, BABYL_4, MBOX, TENEX, ITS];

/** The format of the bytes, judging by their start; `undefined` if they are not mail. */
export function mailFormatOf(bytes: Uint8Array): MailFormat | undefined {
  return formatOf(unwrap(bytes.subarray(0, 2 ** 20)).octets);
}

const formatOf = (octets: Octets): MailFormat | undefined => FORMATS.find((format) => format.recognizes(octets));

export interface Mail {
  readonly file: MailFile;
  readonly messages: StoredMessage[];
}

export interface ReadingOptions {
  /** The format to take the file for, whatever it looks like. */
  readonly format?: MailFormat;
  /** Reading stops at the message after this many. */
  readonly most?: number;
}

/** Everything about a mail file but its messages. */
export class MailFile {
  /** Whether it came as one message with no separator, as an .eml file does. */
  private isBare = false;
  /** An RMAIL file can say that it appends, but not that it does not. */
  private isNewestFirst = false;

  constructor(
    public format: MailFormat,
    private preamble = format.preamble,
    private trailer = "",
    private readonly lineEnd = "\n",
    private readonly wrapping: Wrapping = { mark: "" },
  ) {}

  /** Takes a file apart, or answers `undefined` if it is not mail. A blank file is a Babyl file with nothing in it. */
  static *reading(bytes: Uint8Array, { format: given, most = Infinity }: ReadingOptions = {}): Work<Mail | undefined> {
    const { octets, wrapping } = unwrap(bytes);
    if (skipPadding(octets, 0) === octets.length) return { file: new MailFile(given ?? BABYL_5), messages: [] };
    const format = FORMATS.find((each) => each.name === (given ?? each).name && each.recognizes(octets)) ?? given;
    if (!format) return undefined;
    const messages: StoredMessage[] = [];
    const end = format.end?.(octets) ?? octets.length;
    let [first, last] = [end, -1];
    for (const start of format.starts(octets)) {
      if (last < 0) first = start;
      else messages.push(StoredMessage.fromSection(format, octets.slice(last, start)));
      last = start;
      if (messages.length > most) break;
      yield start / octets.length;
    }
    if (last >= 0) messages.push(StoredMessage.fromSection(format, octets.slice(last, end)));
    messages.forEach((message, index) => (message.successor = messages.at(index + 1)));
    const lineEnd = octets[octets.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
    const preamble = octets.slice(0, first) || withLineEnd(format.preamble, lineEnd);
    const file = new MailFile(format, preamble, octets.slice(end), lineEnd, wrapping);
    if (format === ITS) {
      file.isBare = !octets.includes(END_OF_MESSAGE);
      file.isNewestFirst = (messages.at(0)?.date?.instant ?? NaN) > (messages.at(-1)?.date?.instant ?? NaN);
    }
    return { file, messages };
  }

  static read(bytes: Uint8Array, options?: ReadingOptions): Mail | undefined {
    return finished(MailFile.reading(bytes, options));
  }

  *writing(messages: readonly StoredMessage[]): Work<Uint8Array> {
    const { format, lineEnd } = this;
    const isOpen = format.name === "babyl" && !this.preamble.includes(END_OF_MESSAGE);
    const pieces = [isOpen ? endingLine(this.preamble, lineEnd) + END_OF_MESSAGE : this.preamble];
    for (const [index, message] of messages.entries()) {
      const section = this.sectionFor(message, index, messages.length);
      // Only Babyl files are read by programs that need the last message closed.
      const next = messages.at(index + 1);
      const isAsRead = next === undefined || (next === message.successor && next.sectionIn(format) !== undefined);
      pieces.push(isAsRead && format.name !== "babyl" ? section : format.close(section, lineEnd));
      yield index / messages.length;
    }
    // An RMAIL file is known by its first header, so one that starts with a damaged message needs another sign.
    if (format === ITS && pieces.length > 1 && formatOf(pieces[0] + pieces[1]) !== ITS)
      pieces[0] = APPEND_OPTION + lineEnd;
    return wrap(pieces.join("") + this.trailer, this.wrapping);
  }

  write(messages: readonly StoredMessage[]): Uint8Array {
    return finished(this.writing(messages));
  }

  private sectionFor(message: StoredMessage, index: number, count: number): Octets {
    const { format, lineEnd } = this;
    const kept = message.sectionIn(format);
    if (kept !== undefined && !(index > 0 && format.isHeadless?.(kept))) return kept;
    const staysBare = this.isBare && count === 1 && !message.wholeText().includes(END_OF_MESSAGE);
    const bare = staysBare ? withLineEnd(message.wholeText(), lineEnd) : "";
    return ITS.recognizes(bare) ? bare : format.compose(message, lineEnd);
  }

  convertTo(format: MailFormat): void {
    if (format.name === this.format.name) return;
    [this.format, this.preamble, this.trailer] = [format, withLineEnd(format.preamble, this.lineEnd), ""];
    this.isBare = this.isNewestFirst = false;
  }

  /** Only Babyl files have options, and RMAIL files the one called Append. */
  option(name: string): string | true | undefined {
    if (this.format === ITS && /^append$/i.test(name)) return this.isNewestFirst && !this.preamble ? "0" : "1";
    return this.format.name === "babyl" ? babylOption(this.preamble, name) : undefined;
  }

  setOption(name: string, value: string | true | undefined): void {
    if (this.format === ITS && /^append$/i.test(name)) {
      this.isNewestFirst = Number(value ?? 0) % 2 === 0;
      this.preamble = this.isNewestFirst ? "" : APPEND_OPTION + this.lineEnd;
    }
    if (this.format.name !== "babyl") return;
    this.preamble = withBabylOption(this.preamble, name, value, this.lineEnd);
    if (/^version$/i.test(name)) this.format = Number(value) < 5 ? BABYL_4 : BABYL_5;
  }

  get typeName(): string {
    return "zwei:mail-file";
  }
}
