// Large raster operations, four words at a time. JavaScript has no vector instructions, so this is WebAssembly.
import { combine } from "./raster.ts";

/** Rows of bits that all start at the same place in a word. The strides count words. */
export interface Block {
  readonly words: Int32Array;
  readonly bit: number;
  readonly stride: number;
}

// The kernel's memory, in words: the ALU function's four terms, a mask for a row, and copies of both blocks.
const MASK_END = 1024;
const AREA = 32_768;
const SOURCE = MASK_END + 4;
const DESTINATION = SOURCE + AREA + 8;
const PAGES = 5;
const WIDEST_STRIDE = MASK_END - 16;
/** Below this many words, setting up costs more than the vectors save. */
const LEAST_WORDS = 1024;

/** The first three are addresses. Each skip is the bytes from the end of one row's vectors to the next row. */
type Kernel = (
  ...args: [from: number, to: number, mask: number, shift: number, fromSkip: number, toSkip: number, rows: number]
) => void;

/** A signed LEB128 number of up to 14 bits. */
const constant = (n: number): number[] => [0x41, (n & 0x7f) | 0x80, (n >> 7) & 0x7f];
const get = (local: number): number[] => [0x20, local];
const load = (address: number[], offset = 0): number[] => [...address, 0xfd, 0, 0, offset];
const binary =
  (...opcode: number[]) =>
  (...operands: number[][]): number[] =>
    operands.reduce((a, b) => [...a, ...b, ...opcode]);
const [and, or, xor] = [binary(0xfd, 0x4e), binary(0xfd, 0x50), binary(0xfd, 0x51)];
const [shiftLeft, shiftRight, store] = [binary(0xfd, 0xab, 1), binary(0xfd, 0xad, 1), binary(0xfd, 0x0b, 0, 0)];
const [add, subtract, isBelow] = [binary(0x6a), binary(0x6b), binary(0x49)];

const set = (local: number, value: number[]): number[] => [...value, 0x21, local];
const increase = (local: number, amount: number[]): number[] => set(local, add(get(local), amount));
const repeatWhile = (body: number[][], test: number[]): number[] => [
  0x03,
  0x40,
  ...body.flat(),
  ...test,
  0x0d,
  0,
  0x0b,
];

/** The code of a `Kernel`. A row ends when its mask runs out. */
function kernelCode(): number[] {
  // Its arguments, then its own variables: an integer and four vectors.
  const [from, to, firstMask, shift, fromSkip, toSkip, rows, mask, ...terms] = Array.from({ length: 12 }, (_, i) => i);
  const declarations = [2, 1, 0x7f, 4, 0x7b];
  const [both, sourceOnly, destinationOnly, neither] = terms.map(get);
  const next = shiftLeft(load(get(from), 4), subtract(constant(31), get(shift)), constant(1));
  const source = or(shiftRight(load(get(from)), get(shift)), next);
  const old = load(get(to));
  const change = xor(and(source, xor(and(old, both), sourceOnly)), and(old, destinationOnly), neither);
  const row = repeatWhile(
    [
      store(get(to), xor(old, and(change, load(get(mask))))),
      ...[from, to, mask].map((each) => increase(each, constant(16))),
    ],
    isBelow(get(mask), constant(4 * MASK_END)),
  );
  const nextRow = [increase(from, get(fromSkip)), increase(to, get(toSkip)), increase(rows, constant(-1))];
  return [
    ...declarations,
    ...terms.flatMap((term, index) => set(term, load(constant(0), 16 * index))),
    ...repeatWhile([set(mask, get(firstMask)), row, ...nextRow], get(rows)),
    0x0b,
  ];
}

function makeEngine(): { kernel: Kernel; memory: Int32Array } | null {
  const sized = (bytes: number[]): number[] => [(bytes.length & 0x7f) | 0x80, bytes.length >> 7, ...bytes];
  const name = (text: string): number[] => sized([...text].map((letter) => letter.charCodeAt(0)));
  const sections: [number, number[]][] = [
    [1, [1, 0x60, 7, ...new Array<number>(7).fill(0x7f), 0]], // The type of a Kernel,
    [3, [1, 0]], // one function of that type,
    [5, [1, 0, PAGES]], // its memory,
    [7, [2, ...name("kernel"), 0, 0, ...name("memory"), 2, 0]], // their names
    [10, [1, ...sized(kernelCode())]], // and its code.
  ];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const bytes = Uint8Array.from([...header, ...sections.flatMap(([id, contents]) => [id, ...sized(contents)])]);
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(bytes)) return null;
  const { kernel, memory } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  return { kernel: kernel as Kernel, memory: new Int32Array((memory as WebAssembly.Memory).buffer) };
}

let engine: ReturnType<typeof makeEngine> | undefined;

/** Any function of two bits changes the destination by an XOR of some of these terms. */
function storeTerms(memory: Int32Array, alu: number): void {
  const change = (source: number, old: number): number => combine(alu, source, old) ^ old;
  const neither = change(0, 0);
  const [sourceOnly, destinationOnly] = [change(-1, 0) ^ neither, change(0, -1) ^ neither];
  const both = change(-1, -1) ^ sourceOnly ^ destinationOnly ^ neither;
  [both, sourceOnly, destinationOnly, neither].forEach((term, index) => memory.fill(term, 4 * index, 4 * index + 4));
}

/** Combines `rows` runs of `count` bits between two arrays, if that is worth copying whole rows for. True if it did. */
export function transferByVectors(alu: number, from: Block, to: Block, count: number, rows: number): boolean {
  const end = (to.bit & 31) + count;
  const span = (end + 31) >>> 5;
  const stride = Math.max(from.stride, to.stride);
  if (span * rows < LEAST_WORDS || span * 4 < stride || stride > WIDEST_STRIDE) return false;
  if (engine === undefined) engine = makeEngine();
  if (!engine) return false;
  const { kernel, memory } = engine;
  storeTerms(memory, alu);
  const mask = MASK_END - ((span + 3) & ~3);
  memory.fill(-1, mask, mask + span).fill(0, mask + span, MASK_END);
  memory[mask] &= -1 << to.bit;
  memory[mask + span - 1] &= -1 >>> -end;
  const start = from.bit - (to.bit & 31);
  const skip = (block: Block): number => 4 * (block.stride - (MASK_END - mask));
  const most = Math.floor(AREA / (stride + 2));
  for (let top = 0; top < rows; top += most) {
    const height = Math.min(most, rows - top);
    // The first word may lie just before the array, but then none of its bits is used.
    const fromWord = (start >> 5) + top * from.stride;
    const toWord = (to.bit >>> 5) + top * to.stride;
    const length = (height - 1) * to.stride + span;
    const source = from.words.subarray(Math.max(0, fromWord), fromWord + (height - 1) * from.stride + span + 1);
    memory.set(source, SOURCE + Math.max(0, -fromWord));
    memory.set(to.words.subarray(toWord, toWord + length), DESTINATION);
    kernel(4 * SOURCE, 4 * DESTINATION, 4 * mask, start & 31, skip(from), skip(to), height);
    to.words.set(memory.subarray(DESTINATION, DESTINATION + length), toWord);
  }
  return true;
}
