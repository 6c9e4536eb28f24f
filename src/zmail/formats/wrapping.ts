import { type Codec, utf16Codec, UTF_8 } from "../../fs/encodings/characters.ts";
import { bytesOf, type Octets, octetsOf } from "./octets.ts";

const UTF_8_MARK = "\xef\xbb\xbf";

/** What has been done to a file as a whole, and must be undone before its format shows. */
export interface Wrapping {
  readonly wideCodec?: Codec;
  readonly mark: Octets;
  /** What stands for LF in a file that has none: CR, or the Lisp Machine's Return. */
  readonly newline?: Octets;
}

export function unwrap(bytes: Uint8Array): { octets: Octets; wrapping: Wrapping } {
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

export function wrap(octets: Octets, { wideCodec, mark, newline }: Wrapping): Uint8Array {
  const bytes = bytesOf(mark + (newline ? octets.replaceAll("\n", newline) : octets));
  return wideCodec ? wideCodec.encode(UTF_8.decode(bytes)) : bytes;
}
