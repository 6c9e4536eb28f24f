/**
 * Calls `visit` with the index of each byte that is not a printing ASCII character, until it answers false. Says
 * whether it never did. Most text has few such bytes, and the others are passed four at a time.
 */
export function everyUnusualByte(bytes: Uint8Array, visit: (index: number) => boolean): boolean {
  const { start, count, words } = wordsIn(bytes);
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

/** Taking 32 from a byte below that, or adding 1 to one above 126, shows in its top bit. */
const isUnusual = (word: number): boolean => (((word - 0x20202020) | (word + 0x01010101) | word) & 0x80808080) !== 0;

function nextUnusualWord(words: Int32Array, index: number): number {
  while (index < words.length && !isUnusual(words[index])) index++;
  return index;
}

/** The whole words within `bytes`, and the index of the first one's first byte. */
function wordsIn(bytes: Uint8Array): { start: number; count: number; words: Int32Array } {
  const start = Math.min(-bytes.byteOffset & 3, bytes.length);
  const count = (bytes.length - start) >> 2;
  const words = count > 0 ? new Int32Array(bytes.buffer, bytes.byteOffset + start, count) : new Int32Array(0);
  return { start, count, words };
}

/** A table for `translateBytes`, which leaves the printing ASCII characters as they are. */
export const byteTable = (unusual: (byte: number) => number): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => (byte >= 32 && byte <= 126 ? byte : unusual(byte)));

/**
 * Replaces each byte by its entry in a `byteTable`, until one is 0. Says whether none was. Most text is printing ASCII
 * characters, which are passed four at a time.
 */
export function translateBytes(bytes: Uint8Array, table: Uint8Array): boolean {
  const { start, count, words } = wordsIn(bytes);
  if (!translateEach(bytes, table, 0, start)) return false;
  // In pieces, because an engine optimizes a function that is called often sooner than a long loop.
  for (let from = 0; from < count; from += PIECE_WORDS) {
    if (!translateWords(bytes, table, words, start, from, Math.min(from + PIECE_WORDS, count))) return false;
  }
  return translateEach(bytes, table, start + 4 * count, bytes.length);
}

const PIECE_WORDS = 1024;

function translateEach(bytes: Uint8Array, table: Uint8Array, from: number, to: number): boolean {
  for (let i = from; i < to; i++) {
    const byte = table[bytes[i]];
    if (byte === 0) return false;
    bytes[i] = byte;
  }
  return true;
}

function translateWords(
  bytes: Uint8Array,
  table: Uint8Array,
  words: Int32Array,
  start: number,
  from: number,
  to: number,
): boolean {
  for (let i = from; i < to; i++) {
    if (isUnusual(words[i]) && !translateEach(bytes, table, start + 4 * i, start + 4 * i + 4)) return false;
  }
  return true;
}
