// A text's characters, fonts included, in the form that checkpoints and bands store.
import { stringOfUnits } from "../../fs/encodings/characters.ts";
import type { LispObject } from "../../lisp/data/value.ts";
import { defineKind, describers } from "../../lisp/dump/format.ts";
import { allocateCodes, type Codes } from "../text/codes.ts";

/** The bytes in a character, and then the characters, low byte first. */
export function packCodes(codes: Codes): Uint8Array {
  const bytes = new Uint8Array(1 + codes.byteLength);
  bytes[0] = codes.BYTES_PER_ELEMENT;
  bytes.set(new Uint8Array(codes.buffer, codes.byteOffset, codes.byteLength), 1);
  return bytes;
}

export function unpackCodes(bytes: Uint8Array): Codes {
  if (bytes[0] === 1) return bytes.subarray(1);
  const { buffer } = new Uint8Array(bytes.subarray(1));
  return bytes[0] === 2 ? new Uint16Array(buffer) : new Uint32Array(buffer);
}

export function joinCodes(parts: readonly Codes[]): Codes {
  if (parts.length === 1) return parts[0];
  const width = parts.reduce((most, part) => Math.max(most, part.BYTES_PER_ELEMENT), 1);
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const whole = allocateCodes(length, 2 ** (8 * width) - 1);
  let offset = 0;
  for (const part of parts) whole.set(part, (offset += part.length) - part.length);
  return whole;
}

export class SavedText implements LispObject {
  constructor(readonly codes: Codes) {}

  get typeName(): string {
    return "zwei:saved-text";
  }
}

describers.push(function* (object) {
  return object instanceof SavedText ? ["editor-text", stringOfUnits(packCodes(object.codes))] : undefined;
});

defineKind("editor-text", {
  *make([field]) {
    const units = String(field);
    const bytes = new Uint8Array(units.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = units.charCodeAt(i);
    return new SavedText(unpackCodes(bytes));
  },
});
