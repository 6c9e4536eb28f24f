import { everyUnusualByte } from "./ascii.ts";

// Bytes to characters and back, with line ends left alone. Every decoding here can be undone exactly: a byte that
// means nothing becomes a lone surrogate, U+DC00 plus the byte, which no well-formed text contains.

export interface Codec {
  /** For messages and mode lines. */
  readonly name: string;
  decode(bytes: Uint8Array): string;
  /** Throws `UnencodableCharacter`. */
  encode(text: string): Uint8Array;
  /** Whether the bytes before and after `index` can be decoded apart, without parting a CR from its LF. */
  mayCut(bytes: Uint8Array, index: number): boolean;
  /** The codec to use instead for a whole text, if that has something which this one would misspell. */
  suitedTo?(pieces: Iterable<string>): Codec | undefined;
}

export class UnencodableCharacter extends Error {
  readonly character: string;

  constructor(text: string, index: number, encoding: string, linesBefore = 0) {
    const point = text.codePointAt(index) as number;
    const line = linesBefore + text.slice(0, index).split(/\r\n|[\r\n]/).length;
    const code = point.toString(16).toUpperCase().padStart(4, "0");
    super(`Line ${line} has the character ${String.fromCodePoint(point)} (U+${code}), which ${encoding} cannot hold.`);
    this.character = String.fromCodePoint(point);
  }
}

export const UNDECODED = 0xdc00;
const CARRIAGE_RETURN = 13;

export function stringOfUnits(units: Uint8Array | Uint16Array): string {
  const pieces: string[] = [];
  for (let i = 0; i < units.length; i += 8192) {
    pieces.push(Reflect.apply(String.fromCharCode, null, units.subarray(i, i + 8192)) as string);
  }
  return pieces.join("");
}

/** The length of the well-formed UTF-8 sequence of two or more bytes at `index`, or 0. */
export function sequenceLength(bytes: Uint8Array, index: number): number {
  const lead = bytes[index];
  const length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[index + 1] >= low && bytes[index + 1] <= high)) return 0;
  for (let i = 2; i < length; i++) if ((bytes[index + i] & 0xc0) !== 0x80) return 0;
  return length;
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

export const UTF_8: Codec = {
  name: "UTF-8",
  mayCut: (bytes, index) => bytes[index - 1] !== CARRIAGE_RETURN && (bytes[index] & 0xc0) !== 0x80,
  decode(bytes) {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const quick = decoder.decode(bytes);
    if (!quick.includes("\ufffd")) return quick;
    let text = "";
    let start = 0;
    for (let i = 0; i < bytes.length;) {
      const length = bytes[i] < 0x80 ? 1 : sequenceLength(bytes, i);
      if (length > 0) i += length;
      else {
        text += decoder.decode(bytes.subarray(start, i)) + String.fromCharCode(UNDECODED + bytes[i]);
        start = ++i;
      }
    }
    return text + decoder.decode(bytes.subarray(start));
  },
  encode(text) {
    const encoder = new TextEncoder();
    const pieces: Uint8Array[] = [];
    let start = 0;
    for (const { index } of text.matchAll(/\p{Surrogate}/gu)) {
      const byte = text.charCodeAt(index) - UNDECODED;
      if (byte < 0 || byte > 0xff) throw new UnencodableCharacter(text, index, this.name);
      pieces.push(encoder.encode(text.slice(start, index)), Uint8Array.of(byte));
      start = index + 1;
    }
    return start === 0 ? encoder.encode(text) : joinBytes([...pieces, encoder.encode(text.slice(start))]);
  },
};

/** For an even number of bytes. Unpaired surrogates pass through as they are. */
const utf16 = (name: string, littleEndian: boolean): Codec => ({
  name,
  mayCut(bytes, index) {
    const [low, high] = littleEndian ? [bytes[index - 2], bytes[index - 1]] : [bytes[index - 1], bytes[index - 2]];
    return index % 2 === 0 && (high & 0xfc) !== 0xd8 && !(high === 0 && low === CARRIAGE_RETURN);
  },
  decode(bytes) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return stringOfUnits(new Uint16Array(bytes.length >> 1).map((_, i) => view.getUint16(2 * i, littleEndian)));
  },
  encode(text) {
    const view = new DataView(new ArrayBuffer(2 * text.length));
    for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
    return new Uint8Array(view.buffer);
  },
});

export const UTF_16LE = utf16("UTF-16LE", true);
export const UTF_16BE = utf16("UTF-16BE", false);

/** @param meaning The character for each byte. Where two bytes mean the same, the second stays undecoded. */
export function singleByteCodec(name: string, meaning: (byte: number) => number): Codec {
  const byteOf = new Map<number, number>();
  for (let byte = 0; byte < 256; byte++) byteOf.set(byteOf.has(meaning(byte)) ? UNDECODED + byte : meaning(byte), byte);
  const units = [...byteOf.keys()];
  return {
    name,
    mayCut: (bytes, index) => units[bytes[index - 1]] !== CARRIAGE_RETURN,
    decode(bytes) {
      const decoded = new Uint16Array(bytes.length);
      for (let i = 0; i < bytes.length; i++) decoded[i] = units[bytes[i]];
      return stringOfUnits(decoded);
    },
    encode(text) {
      const bytes = new Uint8Array(text.length);
      for (let i = 0; i < text.length; i++) {
        const unit = text.charCodeAt(i);
        const byte = unit < 256 && units[unit] === unit ? unit : byteOf.get(unit);
        if (byte === undefined) throw new UnencodableCharacter(text, i, name);
        bytes[i] = byte;
      }
      return bytes;
    },
  };
}

// Node 20's TextDecoder takes this encoding for Latin-1, and none can encode it.
const WINDOWS_128_TO_159 = "€\udc81‚ƒ„…†‡ˆ‰Š‹Œ\udc8dŽ\udc8f\udc90‘’“”•–—˜™š›œ\udc9džŸ";

/** Latin-1 too: the two differ only where Latin-1 has controls that no text uses. */
export const WINDOWS_1252 = singleByteCodec("Windows-1252", (byte) =>
  byte >= 128 && byte < 160 ? WINDOWS_128_TO_159.charCodeAt(byte - 128) : byte,
);

export function utf16Codec(bytes: Uint8Array): Codec | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return UTF_16LE;
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return UTF_16BE;
  // Without a mark, text that is mostly Latin has a zero on one side of most pairs and hardly ever on the other.
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) * 4 <= Math.max(sample.length, 4) || Math.min(...zeros) * 40 > sample.length) return undefined;
  return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
}

/** The encoding that the bytes prove, if any. Text that is all ASCII, or mostly not UTF-8, proves nothing. */
export function unicodeCodec(bytes: Uint8Array): Codec | undefined {
  const wide = utf16Codec(bytes);
  if (wide) return wide;
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return UTF_8;
  let [good, bad, next] = [0, 0, 0];
  everyUnusualByte(bytes, (i) => {
    if (bytes[i] < 0x80 || i < next) return true;
    next = i + sequenceLength(bytes, i);
    if (next === i) bad++;
    else good++;
    return true;
  });
  return good > 0 && good >= bad ? UTF_8 : undefined;
}

/** The encoding in which today's programs would read the bytes. */
export const modernCodec = (bytes: Uint8Array): Codec =>
  unicodeCodec(bytes) ?? (everyUnusualByte(bytes, (i) => bytes[i] < 0x80) ? UTF_8 : WINDOWS_1252);
