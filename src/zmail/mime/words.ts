import type { StoredMessage } from "../messages/stored-message.ts";
import { mimeLibraries } from "./loading.ts";

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");

/** A field's text with its encoded words (RFC 2047) decoded. They cannot bring a line break with them. */
export function decodedWords(text: string): string {
  if (!text.includes("=?")) return text;
  const unfolded = text.replace(/\n[ \t]+/g, " ");
  const decoded = mimeLibraries().decodeWords(unfolded);
  return decoded === unfolded ? text : oneLine(decoded);
}

/** The text of a field as the user sees it, or `undefined`. */
export function fieldText(message: StoredMessage, name: string): string | undefined {
  const text = message.field(name);
  return text && decodedWords(text);
}
