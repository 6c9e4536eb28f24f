import { type Codec, modernCodec, unicodeCodec, UTF_8 } from "./characters.ts";
import { type LineEnds, normalizeLineEnds, restoreLineEnds } from "./line-ends.ts";
import { periodCodec } from "./lisp-machine.ts";

const BYTE_ORDER_MARK = "\ufeff";

/** How a file spells its text: all that is needed to write it back as it came. */
export class TextFormat {
  constructor(
    readonly codec: Codec = UTF_8,
    readonly hasByteOrderMark = false,
    readonly lineEnds: LineEnds = { usual: "\n" },
  ) {}

  get typeName(): string {
    return "fs:text-format";
  }

  printLabel(): string {
    return `${this.codec.name}, ${{ "\n": "LF", "\r\n": "CR LF", "\r": "CR" }[this.lineEnds.usual]}`;
  }
}

/** Any bytes as text, with "\n" for line ends. `encodeText(text, format)` gives the same bytes again. */
export function decodeText(bytes: Uint8Array): { text: string; format: TextFormat } {
  const codec = unicodeCodec(bytes) ?? periodCodec(bytes) ?? modernCodec(bytes);
  const raw = codec.decode(bytes);
  const hasMark = raw.startsWith(BYTE_ORDER_MARK);
  const { text, lineEnds } = normalizeLineEnds(hasMark ? raw.slice(1) : raw);
  return { text, format: new TextFormat(codec, hasMark, lineEnds) };
}

/** Throws `UnencodableCharacter` rather than lose one. */
export function encodeText(text: string, format = new TextFormat()): Uint8Array {
  return format.codec.encode((format.hasByteOrderMark ? BYTE_ORDER_MARK : "") + restoreLineEnds(text, format.lineEnds));
}

/** The bytes that add `text` to a file which holds `contents`. */
export function encodeAddition(contents: Uint8Array, text: string): Uint8Array {
  const { codec, lineEnds } = decodeText(contents).format;
  return encodeText(text, new TextFormat(codec, false, { usual: lineEnds.usual }));
}

/** The text that another program would see in the bytes: line ends and control characters stay as they are. */
export const outsideText = (bytes: Uint8Array): string =>
  modernCodec(bytes)
    .decode(bytes)
    .replace(/^\ufeff/, "");
