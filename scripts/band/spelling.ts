/** Comments, `#/x` and `#\x` characters, escaped characters, `|symbols|` and strings, in traditional syntax. */
const LEXEMES = /;.*|#\|[^]*?\|#|#[/\\][^]|\/[^]|\|(?:\/[^]|[^|/])*\||"((?:\/[^]|[^"/])*)"/g;

/** Finds strings that were written as if `/` were an ordinary character: the reader would drop it silently. */
export function lostSlashes(path: string, text: string): string[] {
  return [...text.matchAll(LEXEMES)].flatMap(({ 1: contents, index }) => {
    const slip = contents?.match(/\/[^]/g)?.find((escape) => !'/"|'.includes(escape[1]));
    const line = slip && text.slice(0, index).split("\n").length;
    return slip ? [`${path}:${line}: ${JSON.stringify(slip)} in a string loses its slash; write "//".`] : [];
  });
}
