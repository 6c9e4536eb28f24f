import { type Codec, utf16Codec, UTF_8 } from "../../fs/encodings/characters.ts";
import { StoredMessage } from "../messages/stored-message.ts";
import { babylOption, withBabylOption } from "./babyl-options.ts";
import { BABYL_4, BABYL_5, END_OF_MESSAGE } from "./babyl.ts";
import type { MailFormat } from "./format.ts";
import { ITS } from "./its.ts";
import { MBOX } from "./mbox.ts";
import { bytesOf, endingLine, type Octets, octetsOf, skipPadding } from "./octets.ts";
import { TENEX } from "./tenex.ts";

/** In the order in which they are tried. */
export const FORMATS = [BABYL_5, BABYL_4, MBOX, TENEX, ITS];

const UTF_8_MARK = "\xef\xbb\xbf";

/** What has been done to a file as a whole, and must be undone before its format shows. */
interface Wrapping {
  readonly wideCodec?: Codec;
  readonly mark: Octets;
  /** What stands for LF in a file that has none: CR, or the Lisp Machine's Return. */
  readonly newline?: Octets;
}

function unwrap(bytes: Uint8Array): { octets: Octets; wrapping: Wrapping } {
  const codec = utf16Codec(bytes);
  const wideText = codec?.decode(bytes);
  // The only unpaired surrogates in mail stand for the undecoded bytes of a message that came from another file.
  const isWide = wideText !== undefined && !/(?![\udc80-\udcff])\p{Surrogate}/u.test(wideText);
  const whole = octetsOf(isWide ? UTF_8.encode(wideText) : bytes);
  const mark = whole.startsWith(UTF_8_MARK) ? UTF_8_MARK : "";
  const newline = whole.includes("\n") ? undefined : ["\r", "\x8d"].find((each) => whole.includes(each));
  const octets = whole.slice(mark.length);
  return {
    octets: newline ? octets.replaceAll(newline, "\n") : octets,
    wrapping: { wideCodec: isWide ? codec : undefined, mark, newline },
  };
}

function wrap(octets: Octets, { wideCodec, mark, newline }: Wrapping): Uint8Array {
  const bytes = bytesOf(mark + (newline ? octets.replaceAll("\n", newline) : octets));
  return wideCodec ? wideCodec.encode(UTF_8.decode(bytes)) : bytes;
}

/** The format of the bytes, judging by their start; `undefined` if they are not mail. */
export function mailFormatOf(bytes: Uint8Array): MailFormat | undefined {
  const { octets } = unwrap(bytes.subarray(0, 2 ** 20));
  return FORMATS.find((format) => format.recognizes(octets));
}

/** Everything about a mail file but its messages. */
export class MailFile {
  constructor(
    public format: MailFormat,
    private preamble = format.preamble,
    private trailer = "",
    private readonly lineEnd = "\n",
    private readonly wrapping: Wrapping = { mark: "" },
  ) {}

  /** Takes a file apart, or answers `undefined` if it is not mail. A blank file is a Babyl file with nothing in it. */
  static read(bytes: Uint8Array): { file: MailFile; messages: StoredMessage[] } | undefined {
    const { octets, wrapping } = unwrap(bytes);
    if (skipPadding(octets, 0) === octets.length) return { file: new MailFile(BABYL_5), messages: [] };
    const format = FORMATS.find((each) => each.recognizes(octets));
    if (!format) return undefined;
    const { preamble, sections, trailer } = format.split(octets);
    const lineEnd = octets[octets.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
    return {
      file: new MailFile(format, preamble, trailer, lineEnd, wrapping),
      messages: sections.map((section) => StoredMessage.fromSection(format, section)),
    };
  }

  write(messages: readonly StoredMessage[]): Uint8Array {
    const { format, lineEnd } = this;
    const sections = messages.map((message, index) => {
      const section = message.sectionIn(format) ?? format.compose(message, lineEnd);
      // Only Babyl files are read by programs that need the last message closed.
      return index < messages.length - 1 || format.name === "babyl" ? format.close(section, lineEnd) : section;
    });
    const isOpen = format.name === "babyl" && !this.preamble.includes(END_OF_MESSAGE);
    const preamble = isOpen ? endingLine(this.preamble, lineEnd) + END_OF_MESSAGE : this.preamble;
    return wrap(preamble + sections.join("") + this.trailer, this.wrapping);
  }

  convertTo(format: MailFormat): void {
    if (format.name === this.format.name) return;
    [this.format, this.preamble, this.trailer] = [format, format.preamble.replaceAll("\n", this.lineEnd), ""];
  }

  /** Only Babyl files have options. */
  option(name: string): string | true | undefined {
    return this.format.name === "babyl" ? babylOption(this.preamble, name) : undefined;
  }

  setOption(name: string, value: string | true | undefined): void {
    if (this.format.name === "babyl") this.preamble = withBabylOption(this.preamble, name, value, this.lineEnd);
  }

  get typeName(): string {
    return "zwei:mail-file";
  }
}
