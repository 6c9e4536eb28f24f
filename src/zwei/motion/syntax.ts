import { isAlphanumeric } from "../text/codes.ts";

/** What a character means to the list commands. Lisp knows these as `zwei:list-alphabetic` and so on. */
export const ListSyntax = {
  alphabetic: 0,
  delimiter: 1,
  slash: 2,
  "double-quote": 3,
  "single-quote": 4,
  close: 5,
  open: 6,
  comment: 7,
  colon: 8,
} as const;

export const WORD_ALPHABETIC = 0;
export const WORD_DELIMITER = 1;

/** The syntax of the first 256 characters. */
export type SyntaxTable = ArrayLike<number>;

export const isWordCode = (table: SyntaxTable, code: number): boolean =>
  code < 256 ? table[code] === WORD_ALPHABETIC : isAlphanumeric(code);

export function listSyntaxOf(table: SyntaxTable, code: number): number {
  if (code < 0) return ListSyntax.delimiter;
  return code < 256 ? table[code] : ListSyntax.alphabetic;
}

export const standardWordTable = (): number[] =>
  Array.from({ length: 256 }, (_, code) =>
    (code < 128 || code >= 160) && (isAlphanumeric(code) || "$%.".includes(String.fromCharCode(code)))
      ? WORD_ALPHABETIC
      : WORD_DELIMITER,
  );

/** The list syntax of Lisp, whose readtable escapes with `escape`. */
export function lispListTable(escape = 47): number[] {
  const table = Array.from({ length: 256 }, (_, code): number =>
    code === 32 || (code >= 128 && code <= 160) ? ListSyntax.delimiter : ListSyntax.alphabetic,
  );
  for (const [characters, syntax] of [
    ['"|', ListSyntax["double-quote"]],
    ["'`,#@", ListSyntax["single-quote"]],
    [")", ListSyntax.close],
    ["(", ListSyntax.open],
    [";", ListSyntax.comment],
    [":", ListSyntax.colon],
  ] as const) {
    for (const character of characters) table[character.charCodeAt(0)] = syntax;
  }
  table[escape] = ListSyntax.slash;
  return table;
}
