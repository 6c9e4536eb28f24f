import { ART_16B, ART_8B, ART_FAT_STRING, ART_STRING, LispArray } from "../../lisp/data/array.ts";
import { isString, stringOfCodes } from "../../lisp/data/strings.ts";
import type { Value } from "../../lisp/data/value.ts";
import type { Codes } from "./codes.ts";

// An ordinary string takes a word for each character. One that is displaced into an array of bytes takes a byte.

const SHORTEST_PACKED = 1 << 18;

export function plainString(codes: Codes): LispArray {
  if (codes.length > 2 ** 25) return stringOfCodes(Array.from(codes));
  const cells = new Array<number>(codes.length);
  for (let i = 0; i < codes.length; i++) cells[i] = codes[i];
  return stringOfCodes(cells);
}

export function packedString(codes: Codes): LispArray {
  if (codes.length < SHORTEST_PACKED || codes instanceof Uint32Array) return plainString(codes);
  const [type, storageType] = codes instanceof Uint8Array ? [ART_STRING, ART_8B] : [ART_FAT_STRING, ART_16B];
  const string = new LispArray(type, [codes.length], new LispArray(storageType, [codes.length]));
  packedCodes(string)?.set(codes);
  return string;
}

/** The storage of a string that is displaced into bytes of its own size. */
export function packedCodes(value: Value): Codes | undefined {
  if (!isString(value) || value.offset !== 0) return undefined;
  const { target, activeLength } = value;
  if (!target || target.target || target.type.bits !== value.type.width || target.length < activeLength)
    return undefined;
  const { buffer, byteOffset } = target.words;
  return new (target.type.bits === 8 ? Uint8Array : Uint16Array)(buffer as ArrayBuffer, byteOffset, activeLength);
}
