import { codeToUnicode } from "../../lisp/data/characters.ts";
import { type Codec, singleByteCodec, stringOfUnits, UNDECODED, UnencodableCharacter } from "./characters.ts";

const NAME = "the Lisp Machine's 8-bit character set";
const [BACKSPACE, TAB, LINE_FEED, FORM_FEED, CARRIAGE_RETURN, ESCAPE] = [0o10, 0o11, 0o12, 0o14, 0o15, 0o33];
const QUOTE = 0o177;
const NATIVE_RETURN = 0o215;
/** Bytes that keep their ASCII meaning wherever the graphic with that code is quoted. */
const FORMAT_EFFECTORS = [BACKSPACE, TAB, LINE_FEED, FORM_FEED, CARRIAGE_RETURN];

/** As on the machine's own disk: each byte is a character code. */
const NATIVE = singleByteCodec(NAME, codeToUnicode);

const isQuotable = (byte: number | undefined): byte is number => byte !== undefined && (byte < 32 || byte >= QUOTE);

/** As on an ASCII file server, which wrote the codes in `quoted` after a 177. */
function quotingCodec(quoted: ReadonlySet<number>): Codec {
  const spellings = new Map<number, number[]>();
  const define = (unit: number, spelling: number[]): number => {
    // Where two spellings would give one character, the second stays undecoded.
    let free = spellings.has(unit) ? UNDECODED + spelling[spelling.length - 1] : unit;
    if (spellings.has(free)) free += 256;
    spellings.set(free, spelling);
    return free;
  };
  const bare = new Uint16Array(256);
  const afterQuote = new Uint16Array(256);
  for (let byte = 0; byte < 256; byte++) {
    if (!quoted.has(byte)) bare[byte] = define(codeToUnicode(byte), [byte]);
    else {
      afterQuote[byte] = define(codeToUnicode(byte), [QUOTE, byte]);
      bare[byte] = define(FORMAT_EFFECTORS.includes(byte) ? byte : UNDECODED + byte, [byte]);
    }
  }
  return {
    name: NAME,
    mayCut: (bytes, index) => bytes[index - 1] !== QUOTE && bytes[index - 1] !== CARRIAGE_RETURN,
    suitedTo(pieces) {
      if (quoted.has(CARRIAGE_RETURN)) return undefined;
      let last = "";
      for (const piece of pieces) {
        // A bare ⊕ at the end of a line would be read back as half of a CR LF.
        if ((last + piece).includes("⊕\n")) return quotingCodec(new Set([...quoted, CARRIAGE_RETURN]));
        last = piece.slice(-1);
      }
      return undefined;
    },
    decode(bytes) {
      const units = new Uint16Array(bytes.length);
      let length = 0;
      for (let i = 0; i < bytes.length; i++) {
        units[length++] = bytes[i] === QUOTE && quoted.has(bytes[i + 1]) ? afterQuote[bytes[++i]] : bare[bytes[i]];
      }
      return stringOfUnits(units.subarray(0, length));
    },
    encode(text) {
      const bytes = new Uint8Array(2 * text.length);
      let length = 0;
      for (let i = 0; i < text.length; i++) {
        const spelling = spellings.get(text.charCodeAt(i));
        if (!spelling) throw new UnencodableCharacter(text, i, NAME);
        for (const byte of spelling) bytes[length++] = byte;
      }
      return bytes.slice(0, length);
    },
  };
}

/** The codec for a file of the period, which shows by low bytes that no modern text has; otherwise `undefined`. */
export function periodCodec(bytes: Uint8Array): Codec | undefined {
  const hasLineFeed = bytes.includes(LINE_FEED);
  if (count(bytes, NATIVE_RETURN) > count(bytes, LINE_FEED) + count(bytes, CARRIAGE_RETURN)) return NATIVE;
  const quoted = new Set([TAB, LINE_FEED, FORM_FEED, QUOTE]);
  if (!hasLineFeed && bytes.includes(CARRIAGE_RETURN)) quoted.add(CARRIAGE_RETURN);
  const overstrikes = /-\*-.*\bbackspace: *(?!nil)\w/i.test(stringOfUnits(bytes.subarray(0, 1000)));
  if (overstrikes) quoted.add(BACKSPACE);
  let hasGraphics = false;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === QUOTE) {
      hasGraphics = true;
      if (isQuotable(bytes[i + 1])) quoted.add(bytes[++i]);
    } else if (byte === CARRIAGE_RETURN) {
      if (bytes[i + 1] === LINE_FEED) quoted.add(byte);
    } else if (byte < 32 && byte !== TAB && byte !== LINE_FEED && byte !== FORM_FEED) {
      const startsTerminalSequence = byte === ESCAPE && bytes[i + 1] === 0x5b;
      hasGraphics ||= !startsTerminalSequence;
    }
  }
  return hasGraphics ? quotingCodec(quoted) : undefined;
}

function count(bytes: Uint8Array, byte: number): number {
  let total = 0;
  for (let at = bytes.indexOf(byte); at >= 0; at = bytes.indexOf(byte, at + 1)) total++;
  return total;
}
