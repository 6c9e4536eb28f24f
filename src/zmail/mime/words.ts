import type { StoredMessage } from "../messages/stored-message.ts";
import { mimeLibraries } from "./loading.ts";

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");

const WINDOWS_CHARACTERS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Browsers read these control codes as Windows does, and Node 20 does not. Here they would be function keys. */
export const withWindowsCharacters = (text: string): string =>
  text.replace(/[\x80-\x9f]/g, (code) => WINDOWS_CHARACTERS[code.charCodeAt(0) - 0x80]);

/** A field's text with its encoded words (RFC 2047) decoded. They cannot bring a line break with them. */
export function decodedWords(text: string): string {
  if (!text.includes("=?")) return text;
  const unfolded = text.replace(/\n[ \t]+/g, " ");
  const decoded = mimeLibraries().decodeWords(unfolded);
  return decoded === unfolded ? text : oneLine(withWindowsCharacters(decoded));
}

/** The text of a field as the user sees it, or `undefined`. */
export function fieldText(message: StoredMessage, name: string): string | undefined {
  const text = message.field(name);
  return text && decodedWords(text);
}
