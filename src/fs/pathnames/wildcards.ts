/** What each `*` of the pattern stands for in the text, the earlier ones as short as can be; `undefined` if no match. */
export function wildcardMatch(pattern: string, text: string): string[] | undefined {
  const [first, ...literals] = pattern.split("*");
  if (literals.length === 0) return pattern === text ? [] : undefined;
  if (!text.startsWith(first)) return undefined;
  const matches: string[] = [];
  let position = first.length;
  for (const [index, literal] of literals.entries()) {
    const found = index === literals.length - 1 ? text.length - literal.length : text.indexOf(literal, position);
    if (found < position || !text.startsWith(literal, found)) return undefined;
    matches.push(text.slice(position, found));
    position = found + literal.length;
  }
  return matches;
}

/** The target pattern, with each `*` replaced by what its partner in the source pattern matched in the text. */
export function translateWildcards(source: string, target: string, text: string): string {
  const matches = (source.includes("*") && wildcardMatch(source, text)) || [text];
  return target.replaceAll("*", () => matches.shift() ?? "");
}
