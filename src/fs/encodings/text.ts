import { FileText, type Pieces } from "../file-text.ts";
import { everyUnusualByte } from "./ascii.ts";
import { type Codec, modernCodec, UnencodableCharacter, unicodeCodec, UTF_8 } from "./characters.ts";
import { findLineEnds, type LineEnds, normalizeLineEnds, restoreLineEnds } from "./line-ends.ts";
import { periodCodec } from "./lisp-machine.ts";

const BYTE_ORDER_MARK = "\ufeff";

/** How a file spells its text: all that is needed to write it back as it came. */
export class TextFormat {
  constructor(
    readonly codec: Codec = UTF_8,
    readonly hasByteOrderMark = false,
    readonly lineEnds: LineEnds = { usual: "\n" },
  ) {}

  get typeName(): string {
    return "fs:text-format";
  }

  printLabel(): string {
    return `${this.codec.name}, ${{ "\n": "LF", "\r\n": "CR LF", "\r": "CR" }[this.lineEnds.usual]}`;
  }
}

const PIECE_BYTES = 1 << 16;
const [TAB, LINE_FEED, FORM_FEED, CARRIAGE_RETURN] = [9, 10, 12, 13];

/** Most files are plain ASCII with LF, and need no closer look. */
const isPlain = (bytes: Uint8Array): boolean =>
  everyUnusualByte(bytes, (i) => bytes[i] === LINE_FEED || bytes[i] === TAB || bytes[i] === FORM_FEED);

function* decodeInPieces(bytes: Uint8Array, codec: Codec): Generator<string> {
  for (let start = 0, end: number; start < bytes.length; start = end) {
    end = Math.min(start + PIECE_BYTES, bytes.length);
    while (end < bytes.length && !codec.mayCut(bytes, end)) end++;
    yield codec.decode(bytes.subarray(start, end));
  }
}

/** Any bytes as text, with "\n" for line ends. `encodeText(text, format)` gives the same bytes again. */
export function decodeFile(bytes: Uint8Array): { text: FileText; format: TextFormat } {
  if (isPlain(bytes)) {
    return {
      text: new FileText(
        () => decodeInPieces(bytes, UTF_8),
        bytes.length,
        () => bytes,
      ),
      format: new TextFormat(),
    };
  }
  const codec = unicodeCodec(bytes) ?? periodCodec(bytes) ?? modernCodec(bytes);
  const hasMark = codec.decode(bytes.subarray(0, 4)).startsWith(BYTE_ORDER_MARK);
  const body = hasMark ? bytes.subarray(codec.encode(BYTE_ORDER_MARK).length) : bytes;
  const raw: Pieces = () => decodeInPieces(body, codec);
  const format = new TextFormat(codec, hasMark, bytes.includes(CARRIAGE_RETURN) ? findLineEnds(raw) : undefined);
  function* pieces(): Generator<string> {
    for (const piece of raw()) yield normalizeLineEnds(piece);
  }
  return { text: new FileText(pieces, bytes.length), format };
}

export function decodeText(bytes: Uint8Array): { text: string; format: TextFormat } {
  const { text, format } = decodeFile(bytes);
  return { text: text.text, format };
}

/** The same complaint, with its line counted in the whole text rather than in one piece. */
function locatedIn(text: FileText, problem: UnencodableCharacter, codec: Codec): UnencodableCharacter {
  let linesBefore = 0;
  for (const piece of text.pieces()) {
    const index = piece.indexOf(problem.character);
    if (index >= 0) return new UnencodableCharacter(piece, index, codec.name, linesBefore);
    linesBefore += piece.split("\n").length - 1;
  }
  return problem;
}

/** Throws `UnencodableCharacter` rather than lose one. */
export function encodeText(source: string | FileText, format = new TextFormat()): Uint8Array {
  const text = typeof source === "string" ? new FileText(source) : source;
  const { hasByteOrderMark, lineEnds } = format;
  const ascii =
    format.codec === UTF_8 && !hasByteOrderMark && lineEnds.usual === "\n" && !lineEnds.mixed && text.ascii();
  if (ascii) return ascii;
  function* raw(): Generator<string> {
    if (hasByteOrderMark) yield BYTE_ORDER_MARK;
    yield* restoreLineEnds(text.pieces, lineEnds);
  }
  const codec = format.codec.suitedTo?.(raw()) ?? format.codec;
  // Room that is never written costs nothing, and most texts fit without a second copy.
  let bytes = new Uint8Array(text.expectedLength + (text.expectedLength >> 3));
  let length = 0;
  try {
    for (const piece of raw()) {
      const encoded = codec.encode(piece);
      if (length + encoded.length > bytes.length) {
        const larger = new Uint8Array(2 * length + encoded.length);
        larger.set(bytes.subarray(0, length));
        bytes = larger;
      }
      bytes.set(encoded, length);
      length += encoded.length;
    }
  } catch (problem) {
    throw problem instanceof UnencodableCharacter ? locatedIn(text, problem, codec) : problem;
  }
  return length < PIECE_BYTES ? bytes.slice(0, length) : bytes.subarray(0, length);
}

/** The bytes that add `text` to a file which holds `contents`. */
export function encodeAddition(contents: Uint8Array, text: string | FileText): Uint8Array {
  const { codec, lineEnds } = decodeFile(contents).format;
  return encodeText(text, new TextFormat(codec, false, { usual: lineEnds.usual }));
}

/** The text that another program would see in the bytes: line ends and control characters stay as they are. */
export const outsideText = (bytes: Uint8Array): string =>
  modernCodec(bytes)
    .decode(bytes)
    .replace(/^\ufeff/, "");
