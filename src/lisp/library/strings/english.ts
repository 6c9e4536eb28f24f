import { textOf } from "../../data/strings.ts";
import { string, stringPrimitive } from "./designators.ts";

/** The first rule that matches the end of a word gives its plural. */
const PLURAL_RULES: readonly [RegExp, string][] = [
  [/(?<=child)$/i, "ren"],
  [/(?<=\box)$/i, "en"],
  [/(?<=\b[ml])ouse$/i, "ice"],
  [/(?<=(?<!\b(?:hu|ger|ro|sha|talis))m|truf)an$/i, "en"],
  [/(?<=[^aeiou]|qu)y$/i, "ies"],
  [/(?<=kni|wi|\bli)fe$|(?<=lea|hal|sel|shel|wol|loa|thie)f$/i, "ves"],
  [/(?<=[sxz]|[cs]h)$/i, "es"],
  [/$/, "s"],
];

function pluralize(word: string): string {
  const [ending, plural] = PLURAL_RULES.find(([pattern]) => pattern.test(word)) as [RegExp, string];
  return word && word.replace(ending, /\p{Lu}$/u.test(word) ? plural.toUpperCase() : plural);
}

const VOWEL_SOUND = /^(?:[aeio]|u|8|1[18](?!\d)|hour|honest|hono|heir|[fhlmnrsx](?![a-z]))/i;
const CONSONANT_SOUND = /^(?:eu|ewe|one\b|once|u(?![a-z])|uni[^mn]|u[bkrst][aeiou])/i;

const articleFor = (word: string): string => (VOWEL_SOUND.test(word) && !CONSONANT_SOUND.test(word) ? "an" : "a");

stringPrimitive(
  "string-pluralize",
  "word",
  [string],
  "The plural of an English WORD, in the case of its last letter.",
  (word) => pluralize(textOf(word)),
);
stringPrimitive("string-select-a-or-an", "word", [string], 'Whichever of "a" and "an" goes before WORD.', (word) =>
  articleFor(textOf(word)),
);
stringPrimitive(
  "string-append-a-or-an",
  "word",
  [string],
  'WORD with "a " or "an " in front.',
  (word) => `${articleFor(textOf(word))} ${textOf(word)}`,
);
