export type LineEnd = "\n" | "\r\n" | "\r";

export interface LineEnds {
  /** What most lines end with, and so what new ones get. */
  readonly usual: LineEnd;
  /** Only where the ends differ: each line, and its end. */
  readonly mixed?: { readonly lines: readonly string[]; readonly ends: readonly LineEnd[] };
}

/** The text with "\n" for every line end, and what is needed to put the real ones back. */
export function normalizeLineEnds(raw: string): { text: string; lineEnds: LineEnds } {
  if (!raw.includes("\r")) return { text: raw, lineEnds: { usual: "\n" } };
  const ends = raw.match(/\r\n?|\n/g) as LineEnd[];
  const counts = new Map<LineEnd, number>();
  for (const end of ends) counts.set(end, (counts.get(end) ?? 0) + 1);
  const [usual] = [...counts].reduce((most, each) => (each[1] > most[1] ? each : most));
  const text = raw.replace(/\r\n?/g, "\n");
  if (counts.size === 1) return { text, lineEnds: { usual } };
  return { text, lineEnds: { usual, mixed: { lines: text.split("\n").slice(0, -1), ends } } };
}

export function restoreLineEnds(text: string, { usual, mixed }: LineEnds): string {
  if (!mixed) return usual === "\n" ? text : text.replaceAll("\n", usual);
  const lines = text.split("\n");
  const last = lines.pop() as string;
  const ends = alignLines(mixed.lines, lines).map((old) => (old === undefined ? usual : mixed.ends[old]));
  // A CR and the LF of an empty line after it would merge into one line end.
  for (let i = 1; i < lines.length; i++)
    if (ends[i - 1] === "\r" && lines[i] === "" && ends[i] === "\n") ends[i] = "\r\n";
  return lines.map((line, index) => line + ends[index]).join("") + last;
}

/** For each new line, the old line that it is, or that it was edited from. */
function alignLines(old: readonly string[], lines: readonly string[]): (number | undefined)[] {
  const shift = old.length - lines.length;
  let [start, end] = [0, lines.length];
  while (start < end && old[start] === lines[start]) start++;
  while (end > start && end + shift > start && old[end - 1 + shift] === lines[end - 1]) end--;
  const places = new Map<string, number[]>();
  for (let i = end + shift - 1; i >= start; i--) {
    if (!places.get(old[i])?.push(i)) places.set(old[i], [i]);
  }
  return lines.map((line, index) => {
    if (index < start) return index;
    if (index >= end) return index + shift;
    if (shift === 0 && old[index] === line) return index;
    return places.get(line)?.pop() ?? (shift === 0 ? index : undefined);
  });
}
