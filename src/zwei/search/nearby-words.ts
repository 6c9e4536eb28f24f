import { skip } from "../motion/prose.ts";
import { isWordCode, type SyntaxTable } from "../motion/syntax.ts";
import type { Text } from "../text/text.ts";
import { literalFinder } from "./literal.ts";

/** The words that begin with `prefix` and are longer: those before `index` first, and each side from the nearest. */
export function nearbyWords(
  text: Text,
  index: number,
  prefix: readonly number[],
  table: SyntaxTable,
  most = Infinity,
): string[] {
  const find = literalFinder(prefix, false);
  const isInWord = (code: number): boolean => isWordCode(table, code);
  const words = new Map<string, string>();
  for (const [limit, direction] of [
    [0, -1],
    [text.length, 1],
  ]) {
    for (let from = index; words.size < most && (limit - from) * direction > 0;) {
      const match = find(text, from, limit);
      if (!match) break;
      from = direction > 0 ? match.start + 1 : match.end - 1;
      if (isInWord(text.code(match.start - 1))) continue;
      const end = skip(text, match.end, 1, isInWord);
      if (end === match.end || (match.start < index && index <= end)) continue;
      const word = text.toString(match.start, end);
      if (!words.has(word.toLowerCase())) words.set(word.toLowerCase(), word);
    }
  }
  return [...words.values()];
}
