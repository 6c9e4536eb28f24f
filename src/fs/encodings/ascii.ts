/**
 * Calls `visit` with the index of each byte that is not a printing ASCII character, until it answers false. Says
 * whether it never did. Most text has few such bytes, and the others are passed four at a time.
 */
export function everyUnusualByte(bytes: Uint8Array, visit: (index: number) => boolean): boolean {
  const start = Math.min(-bytes.byteOffset & 3, bytes.length);
  const count = (bytes.length - start) >> 2;
  const words = count > 0 ? new Int32Array(bytes.buffer, bytes.byteOffset + start, count) : new Int32Array(0);
  const checkEach = (from: number, to: number): boolean => {
    for (let i = from; i < to; i++) if ((bytes[i] < 32 || bytes[i] > 126) && !visit(i)) return false;
    return true;
  };
  if (!checkEach(0, start)) return false;
  for (let i = nextUnusualWord(words, 0); i < count; i = nextUnusualWord(words, i + 1)) {
    if (!checkEach(start + 4 * i, start + 4 * i + 4)) return false;
  }
  return checkEach(start + 4 * count, bytes.length);
}

function nextUnusualWord(words: Int32Array, index: number): number {
  for (; index < words.length; index++) {
    // Taking 32 from a byte below that, or adding 1 to one above 126, shows in its top bit.
    const word = words[index];
    if ((((word - 0x20202020) | (word + 0x01010101) | word) & 0x80808080) !== 0) break;
  }
  return index;
}
