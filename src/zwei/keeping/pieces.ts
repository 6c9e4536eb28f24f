/** A stretch of a text: part of a chunk that is stored already, or else characters that are only in the text. */
export interface Piece {
  readonly length: number;
  readonly stored?: { readonly chunk: number; readonly offset: number };
}

/** After edits in more places than this, the whole text is stored anew. */
const MOST_PIECES = 1000;

const part = ({ stored }: Piece, from: number, to: number): Piece => ({
  length: to - from,
  stored: stored && { chunk: stored.chunk, offset: stored.offset + from },
});

/** Follows a text's edits, so that a checkpoint need write only what is new. */
export class PieceList {
  constructor(public pieces: readonly Piece[]) {}

  /** How many characters are not stored. */
  get newLength(): number {
    return this.pieces.reduce((sum, { length, stored }) => (stored ? sum : sum + length), 0);
  }

  /** Puts a piece in place of the characters from `start` to `end`. */
  replace(start: number, end: number, replacement: Piece): void {
    const result: Piece[] = [];
    const add = (piece: Piece): void => {
      const last = result.at(-1);
      if (last && !last.stored && !piece.stored) result[result.length - 1] = { length: last.length + piece.length };
      else if (piece.length > 0) result.push(piece);
    };
    this.visit((piece, at) => at < start && add(part(piece, 0, Math.min(piece.length, start - at))));
    add(replacement);
    this.visit((piece, at) => at + piece.length > end && add(part(piece, Math.max(0, end - at), piece.length)));
    this.pieces = result;
    if (result.length > MOST_PIECES && !replacement.stored) this.forgetStored();
  }

  forgetStored(): void {
    this.pieces = [{ length: this.pieces.reduce((sum, { length }) => sum + length, 0) }];
  }

  /** Assigns up to `most` of the new characters to a chunk, and gives their ranges in the text. */
  assignTo(chunk: number, most: number): [start: number, end: number][] {
    const ranges: [number, number][] = [];
    const result: Piece[] = [];
    let offset = 0;
    this.visit((piece, at) => {
      const length = piece.stored ? 0 : Math.min(piece.length, most - offset);
      if (length > 0) {
        result.push({ length, stored: { chunk, offset } });
        ranges.push([at, at + length]);
        offset += length;
      }
      if (length < piece.length) result.push(part(piece, length, piece.length));
    });
    this.pieces = result;
    return ranges;
  }

  /** Calls `action` with each piece and the index in the text where it starts. */
  visit(action: (piece: Piece, start: number) => unknown): void {
    let start = 0;
    for (const piece of this.pieces) action(piece, (start += piece.length) - piece.length);
  }
}
