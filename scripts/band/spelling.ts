/** Comments, `#/x` and `#\x` characters, `|symbols|`, strings and escaped characters, in traditional syntax. */
const LEXEMES = /;.*|#\|[^]*?\|#|#[/\\][^]|\|(?:\/[^]|[^|/])*\||"((?:\/[^]|[^"/])*)"|(\/[^])/g;

/** Finds text that was written as if `/` were an ordinary character: the reader would drop it silently. */
export function lostSlashes(path: string, text: string): string[] {
  return [...text.matchAll(LEXEMES)].flatMap(({ 1: string, 2: escaped, index }) => {
    const slip = string?.match(/\/[^]/g)?.find((pair) => !'/"|'.includes(pair[1])) ?? escaped?.match(/\/[\w= ]/)?.[0];
    const line = slip && text.slice(0, index).split("\n").length;
    return slip ? [`${path}:${line}: ${JSON.stringify(slip)} loses its slash; write "//".`] : [];
  });
}
