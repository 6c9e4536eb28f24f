import { stringOfUnits } from "../../fs/encodings/characters.ts";
import { decodeText, encodeText } from "../../fs/encodings/text.ts";

/**
 * Bytes as a string with one character for each. An archive gathers messages in many encodings, so files are taken
 * apart in this form, and each message is decoded by itself.
 */
export type Octets = string;

export function octetsOf(bytes: Uint8Array): Octets {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const pieces: Octets[] = [];
  for (let start = 0; start < bytes.length; start += 2 ** 16) {
    // Most of any archive is ASCII, which the built-in decoder takes many times faster.
    const piece = bytes.subarray(start, start + 2 ** 16);
    const quick = decoder.decode(piece);
    pieces.push(quick.length === piece.length && !quick.includes("\ufffd") ? quick : stringOfUnits(piece));
  }
  return pieces.join("");
}

export function bytesOf(octets: Octets): Uint8Array {
  const bytes = new Uint8Array(octets.length);
  for (let i = 0; i < octets.length; i++) bytes[i] = octets.charCodeAt(i);
  return bytes;
}

export const isPlain = (text: string): boolean => !/[^\t\n\f -~]/.test(text);

export const utf8Octets = (text: string): Octets => octetsOf(new TextEncoder().encode(text));

export const decodeOctets = (octets: Octets): string => (isPlain(octets) ? octets : decodeText(bytesOf(octets)).text);

/** In the encoding of `model` if that can hold the text, and otherwise in UTF-8. */
export function encodeOctets(text: string, model: Octets = ""): Octets {
  if (isPlain(text)) return text;
  const { codec } = decodeText(bytesOf(model)).format;
  try {
    return octetsOf(codec.encode(text));
  } catch {
    return octetsOf(encodeText(text));
  }
}

/** What old file systems and mailers left between messages: white space, and runs of NUL, ^C or ^Z. */
export const isPadding = (code: number): boolean =>
  code === 32 || code === 0 || code === 3 || code === 26 || (code >= 9 && code <= 13);

export function skipPadding(octets: Octets, index: number): number {
  while (index < octets.length && isPadding(octets.charCodeAt(index))) index++;
  return index;
}

/** Where the padding at the end begins. */
export function paddingStart(octets: Octets): number {
  let end = octets.length;
  while (end > 0 && isPadding(octets.charCodeAt(end - 1))) end--;
  return end;
}

/** `trim` would also take the byte A0, which ends "à" in UTF-8. */
export const trimmed = (octets: Octets): Octets => octets.slice(skipPadding(octets, 0), paddingStart(octets));

export const withLineFeeds = (octets: Octets): Octets =>
  octets.includes("\r") ? octets.replaceAll("\r\n", "\n") : octets;

export const endingLine = (octets: Octets, lineEnd = "\n"): Octets =>
  octets === "" || octets.endsWith("\n") ? octets : octets + lineEnd;

export const startsLine = (octets: Octets, index: number): boolean => index === 0 || octets[index - 1] === "\n";

/** The line at `index` without its end, and where the next begins. */
export function lineAt(octets: Octets, index: number): { line: Octets; next: number } {
  const end = octets.indexOf("\n", index);
  return end < 0
    ? { line: octets.slice(index), next: octets.length }
    : { line: octets.slice(index, end).replace(/\r$/, ""), next: end + 1 };
}
