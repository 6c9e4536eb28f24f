export interface Completion {
  /** The indexes of the names that the input may stand for. */
  readonly candidates: number[];
  /** The input with all that the candidates have in common. */
  readonly text: string;
  /** The name that the input spells in full, or else the only one it stands for. */
  readonly choice: number | undefined;
}

/** Words and the separators between them, in turn. */
const split = (text: string): string[] => text.split(/([ -])/);

function commonPrefix(words: readonly string[]): string {
  const folded = words.map((word) => word.toLowerCase());
  let length = 0;
  while (length < words[0].length && folded.every((word) => word[length] === folded[0][length])) length++;
  return words[0].slice(0, length);
}

/** Completes word by word: each word of the input begins the same word of a name. Case does not matter. */
export function complete(input: string, names: readonly string[]): Completion {
  const wanted = input.trimStart().toLowerCase();
  const typed = split(wanted);
  const parts = names.map(split);
  const candidates = names.flatMap((_, index) => {
    const fits = typed.every((word, i) => i % 2 === 1 || (parts[index][i] ?? "").toLowerCase().startsWith(word));
    return fits ? [index] : [];
  });
  if (candidates.length === 0) return { candidates, text: input, choice: undefined };

  let text = "";
  for (let i = 0; candidates.every((index) => i < parts[index].length); i += 2) {
    const words = candidates.map((index) => parts[index][i]);
    const common = commonPrefix(words);
    text += (parts[candidates[0]][i - 1] ?? "") + common;
    if (i + 1 >= typed.length && words.some((word) => word.length > common.length)) break;
  }
  const spelt = (spelling: string): number | undefined =>
    candidates.find((index) => names[index].toLowerCase() === spelling.trimEnd().toLowerCase());
  const choice = spelt(wanted) ?? (candidates.length === 1 ? candidates[0] : spelt(text));
  return { candidates, text: split(text).length < typed.length && candidates.length > 1 ? input : text, choice };
}

/** The first `count` words of a completion, with the separator after them. */
export const firstWords = (text: string, count: number): string =>
  split(text)
    .slice(0, 2 * count)
    .join("");

export const wordCount = (text: string): number => (split(text.trimStart()).length + 1) / 2;
