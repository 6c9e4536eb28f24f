// One buffer's or draft's checkpoint on the disk: a head that lists pieces, and the chunks that they are parts of.
import { type FileEntry, type FileStore, CHECKPOINTS, newStamp, StoreError } from "../../fs/stores/store.ts";
import type { LispObject } from "../../lisp/data/value.ts";
import type { Codes } from "../text/codes.ts";
import type { Text } from "../text/text.ts";
import { type Piece, PieceList } from "./pieces.ts";
import { joinCodes, packCodes, unpackCodes } from "./saved-text.ts";

const FORMAT = 1;
const [HEAD, CHUNK] = ["HEAD", "CHUNK"];
/** New characters stay in the head, which is written whole each time, until there are more than this. */
const MOST_IN_HEAD = 1 << 13;
/** A chunk is copied without a pause, so this bounds how long the machine stands still. */
const MOST_IN_CHUNK = 1 << 22;

interface Head {
  readonly format: number;
  readonly time: number;
  readonly description: unknown;
  readonly pieces: readonly ({ chunk: number; offset: number; length: number } | { codes: number[] })[];
}

export class Checkpoint implements LispObject {
  private name = newName();
  private head: FileEntry | undefined;
  private chunks: FileEntry[] = [];
  private chunksOfHead = new Set<number>();
  private lastChunk = 0;
  private written = "";
  private list: PieceList | undefined;
  private text: Text | undefined;

  constructor(
    private readonly store: FileStore,
    private readonly session: string,
  ) {}

  /** Makes `text` the one that is kept. It must be told of each edit from now on. */
  follow(text: Text): void {
    this.text = text;
    this.list ??= new PieceList([{ length: text.length }]);
  }

  noteEdit(start: number, end: number, length: number): void {
    this.list?.replace(start, end, { length });
  }

  /** Brings the disk up to date. Whenever it is cut short, the checkpoint before is still whole. */
  async write(description: unknown, time: number): Promise<void> {
    try {
      if (this.list && this.list.newLength > MOST_IN_HEAD) await this.checkOwnership();
      while (this.list && this.list.newLength > MOST_IN_HEAD) await this.writeChunk(this.list, this.text as Text);
      const pieces = this.pieces();
      const summary = JSON.stringify([description, pieces]);
      if (summary === this.written) return;
      if (!(await this.checkOwnership()) || !(await this.writeHead({ format: FORMAT, time, description, pieces }))) {
        return await this.write(description, time);
      }
      this.written = summary;
    } catch (error) {
      this.list?.forgetStored();
      await this.removeChunksExcept(this.chunksOfHead).catch(() => {});
      throw error;
    }
  }

  async remove(): Promise<void> {
    if (!(await this.checkOwnership())) return;
    if (this.head) await this.store.remove(this.head);
    await this.removeChunksExcept(new Set());
  }

  /**
   * Takes over the checkpoint that these files make up, and reads it. `undefined` if there is none, or if another
   * machine took it first.
   */
  async claim(files: readonly FileEntry[]): Promise<{ head: Head; codes: Codes } | undefined> {
    const heads = files.filter(({ type }) => type === HEAD).sort((a, b) => a.version - b.version);
    this.name = files[0].name;
    this.head = heads.pop();
    this.chunks = files.filter(({ type }) => type === CHUNK);
    this.lastChunk = this.chunks.reduce((most, { version }) => Math.max(most, version), 0);
    if (!this.head) return void (await this.removeChunksExcept(new Set()));
    const file = await this.store.read(this.head);
    if (!file) return undefined;
    const head = parseHead(file.bytes);
    const codes = await this.codesOf(head);
    for (const old of heads) await this.store.remove(old);
    // On a full disk it is better read twice than not at all.
    if (!(await this.writeHead(head).catch(() => true))) return undefined;
    const pieces = head.pieces.map((each): Piece =>
      "codes" in each ? { length: each.codes.length } : { length: each.length, stored: each },
    );
    this.chunksOfHead = chunksIn(head);
    this.list = new PieceList(pieces);
    return { head, codes };
  }

  get id(): string {
    return this.name;
  }

  get typeName(): string {
    return "zwei:checkpoint";
  }

  private async codesOf({ pieces }: Head): Promise<Codes> {
    const chunks = new Map<number, Codes>();
    for (const entry of this.chunks) {
      const file = await this.store.read(entry);
      if (file) chunks.set(entry.version, unpackCodes(file.bytes));
    }
    const parts = pieces.map((piece): Codes => {
      if ("codes" in piece)
        return new (piece.codes.some((code) => code > 0xff) ? Uint32Array : Uint8Array)(piece.codes);
      const part = chunks.get(piece.chunk)?.subarray(piece.offset, piece.offset + piece.length);
      if (part?.length !== piece.length) throw new StoreError("Part of its text is missing.", "damaged");
      return part;
    });
    return joinCodes(parts);
  }

  private pieces(): Head["pieces"] {
    const pieces: Head["pieces"][number][] = [];
    this.list?.visit(({ length, stored }, start) => {
      const codes = (): number[] => Array.from((this.text as Text).slice(start, start + length));
      pieces.push(stored ? { chunk: stored.chunk, offset: stored.offset, length } : { codes: codes() });
    });
    return pieces;
  }

  /** A machine that took this one for dead may have claimed the checkpoint. Then this one starts another. */
  private async checkOwnership(): Promise<boolean> {
    const { head } = this;
    if (!head || (await this.store.list(CHECKPOINTS, head)).some(({ stamp }) => stamp === head.stamp)) return true;
    this.startAnother();
    return false;
  }

  private startAnother(): void {
    [this.name, this.head, this.chunks, this.written] = [newName(), undefined, [], ""];
    this.list?.forgetStored();
  }

  private async create(type: string, version: number, bytes: Uint8Array): Promise<FileEntry | undefined> {
    const id = { directory: CHECKPOINTS, name: this.name, type, version };
    const entry = { ...id, length: bytes.length, stamp: newStamp(), properties: { session: this.session } };
    if (!this.head) await this.store.createDirectory(CHECKPOINTS);
    return (await this.store.create(entry, bytes)) ? entry : undefined;
  }

  private async writeChunk(list: PieceList, text: Text): Promise<void> {
    const ranges = list.assignTo(++this.lastChunk, MOST_IN_CHUNK);
    const codes = joinCodes(ranges.map(([start, end]) => text.slice(start, end)));
    const entry = await this.create(CHUNK, this.lastChunk, packCodes(codes));
    if (entry) this.chunks.push(entry);
    else this.startAnother();
  }

  private async writeHead(head: Head): Promise<boolean> {
    const old = this.head;
    const entry = await this.create(HEAD, (old?.version ?? 0) + 1, new TextEncoder().encode(JSON.stringify(head)));
    if (!entry) {
      this.startAnother();
      return false;
    }
    [this.head, this.chunksOfHead] = [entry, chunksIn(head)];
    if (old) await this.store.remove(old);
    await this.removeChunksExcept(this.chunksOfHead);
    return true;
  }

  private async removeChunksExcept(needed: ReadonlySet<number>): Promise<void> {
    const unused = this.chunks.filter(({ version }) => !needed.has(version));
    this.chunks = this.chunks.filter(({ version }) => needed.has(version));
    for (const chunk of unused) await this.store.remove(chunk);
  }
}

const newName = (): string => newStamp().toUpperCase();

const chunksIn = ({ pieces }: Head): Set<number> =>
  new Set(pieces.flatMap((each) => ("chunk" in each ? each.chunk : [])));

function parseHead(bytes: Uint8Array): Head {
  const head = JSON.parse(new TextDecoder().decode(bytes)) as Head;
  if (head.format <= FORMAT) return head;
  throw new StoreError(`It has format ${head.format}, and this Hornet reads up to format ${FORMAT}.`);
}
