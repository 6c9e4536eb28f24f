import type { Pieces } from "../file-text.ts";
import { alignLines, EMPTY_LINE_HASH, extendHash } from "./line-alignment.ts";

export type LineEnd = "\n" | "\r\n" | "\r";

export interface LineEnds {
  /** What most lines end with, and so what new ones get. */
  readonly usual: LineEnd;
  /** Only where the ends differ: the hash of each line, and the place of its end in `KINDS`. */
  readonly mixed?: { readonly hashes: readonly number[]; readonly kinds: Uint8Array };
}

const KINDS: readonly LineEnd[] = ["\n", "\r\n", "\r"];
const [LF, CR] = [10, 13];

/** Calls `visit` with the hash of each line that has an end, and the kind of that. No piece ends within a CR LF. */
function forEachLine(pieces: Pieces, visit: (hash: number, kind: number) => void, carriageReturns = true): void {
  let hash = EMPTY_LINE_HASH;
  for (const piece of pieces()) {
    for (let i = 0; i < piece.length; i++) {
      const code = piece.charCodeAt(i);
      if (code !== LF && (code !== CR || !carriageReturns)) hash = extendHash(hash, code);
      else {
        const kind = code === LF ? 0 : piece.charCodeAt(i + 1) === LF ? 1 : 2;
        if (kind === 1) i++;
        visit(hash, kind);
        hash = EMPTY_LINE_HASH;
      }
    }
  }
}

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** What is needed to put a text's real line ends back. */
export function findLineEnds(raw: Pieces): LineEnds {
  const counts = [0, 0, 0];
  for (const piece of raw()) KINDS.forEach((end, kind) => (counts[kind] += occurrences(piece, end)));
  counts[0] -= counts[1];
  counts[2] -= counts[1];
  const most = Math.max(...counts);
  const usual = KINDS[counts.indexOf(most)];
  const kinds = new Uint8Array(counts[0] + counts[1] + counts[2]);
  if (most === kinds.length) return { usual };
  const hashes: number[] = [];
  forEachLine(raw, (hash, kind) => (kinds[hashes.push(hash) - 1] = kind));
  return { usual, mixed: { hashes, kinds } };
}

/** With "\n" for every line end. */
export const normalizeLineEnds = (raw: string): string => (raw.includes("\r") ? raw.replace(/\r\n?/g, "\n") : raw);

export function* restoreLineEnds(text: Pieces, { usual, mixed }: LineEnds): Generator<string> {
  if (!mixed) {
    for (const piece of text()) yield usual === "\n" ? piece : piece.replaceAll("\n", usual);
    return;
  }
  const hashes: number[] = [];
  forEachLine(text, (hash) => hashes.push(hash), false);
  const origins = alignLines(mixed.hashes, hashes);
  let line = 0;
  let end: LineEnd = "\n";
  const nextEnd = (): LineEnd => {
    const wanted = origins[line] < 0 ? usual : KINDS[mixed.kinds[origins[line]]];
    const isEmpty = hashes[line++] === EMPTY_LINE_HASH;
    // A CR and the LF of an empty line after it would merge into one line end.
    return (end = end === "\r" && isEmpty && wanted === "\n" ? "\r\n" : wanted);
  };
  for (const piece of text()) yield piece.replace(/\n/g, nextEnd);
}
