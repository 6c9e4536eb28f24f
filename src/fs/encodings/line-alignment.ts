import { diffArrays } from "diff";

// What a file says beside its text, such as which line end each line has, is kept by line. To write it back after
// edits, the lines are matched with those that were read.

const MOST_EDITED_LINES = 1000;

export const EMPTY_LINE_HASH = 0x811c9dc5 | 0;

/** The hash of a line with one more character. */
export const extendHash = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193);

/** Given the hashes of lines: for each new one, the old line that it is or that it was edited from; or -1. */
export function alignLines(old: readonly number[], lines: readonly number[]): Int32Array {
  const shift = old.length - lines.length;
  const origins = new Int32Array(lines.length).fill(-1);
  let [start, end] = [0, lines.length];
  for (; start < end && old[start] === lines[start]; start++) origins[start] = start;
  for (; end > start && end + shift > start && old[end - 1 + shift] === lines[end - 1]; end--) {
    origins[end - 1] = end - 1 + shift;
  }
  const [before, after] = [old.slice(start, end + shift), lines.slice(start, end)];
  const changes = diffArrays(before, after, { maxEditLength: MOST_EDITED_LINES });
  const pairs = changes ? commonLines(changes) : before.length === after.length ? [] : uniqueLines(before, after);
  let [lastOld, lastNew] = [-1, -1];
  for (const [from, to] of [...pairs, [before.length, after.length]]) {
    // Between two lines that are the same, the last edited ones go together, and the others from the start.
    const edited = Math.min(from - lastOld, to - lastNew) - 1;
    for (let i = 1; i < edited; i++) origins[start + lastNew + i] = start + lastOld + i;
    if (edited > 0) origins[start + to - 1] = start + from - 1;
    if (to < after.length) origins[start + to] = start + from;
    [lastOld, lastNew] = [from, to];
  }
  return origins;
}

function commonLines(changes: readonly { added: boolean; removed: boolean; count: number }[]): number[][] {
  const pairs: number[][] = [];
  let [from, to] = [0, 0];
  for (const { added, removed, count } of changes) {
    if (added) to += count;
    else if (removed) from += count;
    else for (let i = 0; i < count; i++) pairs.push([from++, to++]);
  }
  return pairs;
}

/** Where there are too many edits for a diff: the lines that occurred just once, and are still in order. */
function uniqueLines(before: readonly number[], after: readonly number[]): number[][] {
  const places = new Map<number, number>();
  before.forEach((hash, from) => places.set(hash, places.has(hash) ? -1 : from));
  let last = -1;
  return after.flatMap((hash, to) => {
    const from = places.get(hash) ?? -1;
    return from > last ? [[(last = from), to]] : [];
  });
}
