const MOST_SUGGESTIONS = 25;
const LONGEST_WORD = 60;

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** How many wrong, missing, extra or exchanged letters lie between two words; one more than `allowed` if more. */
function slipsBetween(a: string, b: string, allowed = 2): number {
  if (Math.abs(a.length - b.length) > allowed) return allowed + 1;
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  if (i === a.length || i === b.length) return Math.abs(a.length - b.length);
  if (allowed === 0) return 1;
  const after = (skipA: number, skipB: number): number =>
    1 + slipsBetween(a.slice(i + skipA), b.slice(i + skipB), allowed - 1);
  const exchanged = a[i] === b[i + 1] && a[i + 1] === b[i] ? after(2, 2) : allowed + 1;
  return Math.min(after(1, 1), after(1, 0), after(0, 1), exchanged);
}

/** The known words. One in lower case may also be capitalized, and any may be all in capitals. */
export class Dictionary {
  /** By lower-case spelling: each word that is spelt so, and its root. */
  private readonly entries = new Map<string, { word: string; root: string }[]>();
  private readonly neverSuggested = new Set<string>();

  /** @param wordList A line for each root, followed by the words made from it. After `!`, none is ever suggested. */
  constructor(wordList: string) {
    for (const line of wordList.split("\n")) {
      const words = line.replace(/^!/, "").split(" ");
      if (line.startsWith("!")) this.neverSuggested.add(words[0]);
      for (const word of words) this.add(word, words[0]);
    }
  }

  add(word: string, root = word): void {
    const key = word.toLowerCase();
    const known = this.entries.get(key);
    if (known) known.push({ word, root });
    else this.entries.set(key, [{ word, root }]);
  }

  /** The words that have this root, the root itself included. */
  family(root: string): string[] {
    const members = [...this.entries.values()].flat().filter((entry) => entry.root === root);
    return [...new Set(members.map(({ word }) => word))];
  }

  remove(word: string): void {
    this.entries.delete(word.toLowerCase());
  }

  /** The root of a word that is spelt rightly. */
  rootOf(spelling: string): string | undefined {
    const word = spelling.replaceAll("’", "'");
    const isAllCapitals = word === word.toUpperCase();
    const fits = (known: string): boolean => isAllCapitals || word === known || word === capitalized(known);
    const entries = this.entries.get(word.toLowerCase())?.filter((entry) => fits(entry.word));
    return (entries?.find((entry) => entry.word === entry.root) ?? entries?.[0])?.root;
  }

  /** The words that are one slip away, or if there are none two slips; the likeliest first. */
  suggestions(spelling: string): string[] {
    if (spelling.length > LONGEST_WORD) return [];
    const typed = spelling.toLowerCase();
    const bySlips: string[][] = [[], [], [], []];
    for (const key of this.entries.keys()) {
      if (Math.abs(key.length - typed.length) <= 2) bySlips[slipsBetween(typed, key)].push(key);
    }
    const near = [...bySlips[0], ...bySlips[1]];
    const letters = (word: string): string => [...word].sort().join("");
    const doubt = (word: string, key = word.toLowerCase()): number =>
      key === typed
        ? -1
        : (letters(key) === letters(typed) ? 0 : 2) + (key[0] === typed[0] ? 0 : 1) + (word === key ? 0 : 4);
    const words = (near.length > 0 ? near : bySlips[2]).flatMap((key) => {
      const entries = this.entries.get(key)?.filter(({ root }) => !this.neverSuggested.has(root)) ?? [];
      return entries.some(({ word }) => word === key) ? [key] : entries.slice(0, 1).map(({ word }) => word);
    });
    return words
      .filter((word) => word !== spelling)
      .sort((a, b) => doubt(a) - doubt(b))
      .slice(0, MOST_SUGGESTIONS);
  }
}
