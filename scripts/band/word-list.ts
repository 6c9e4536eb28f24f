import { readFileSync } from "node:fs";
import dictionary from "dictionary-en";

// The package holds SCOWL as a Hunspell dictionary: roots with flags, and the rules that each flag stands for.

interface Affix {
  readonly isPrefix: boolean;
  /** Whether it can go on a word that has an affix at its other end. */
  readonly combines: boolean;
  readonly strip: string;
  readonly add: string;
  readonly condition: RegExp;
}

const NEVER_SUGGESTED = "!";
const ONLY_IN_ORDINALS = "c";

function readAffixes(rules: string): Map<string, Affix[]> {
  const affixes = new Map<string, Affix[]>();
  let combines = false;
  for (const [kind, flag, strip, add, condition] of rules.split("\n").map((line) => line.trim().split(/\s+/))) {
    if (kind !== "PFX" && kind !== "SFX") continue;
    const known = affixes.get(flag);
    if (!known) {
      affixes.set(flag, []);
      combines = strip === "Y";
      continue;
    }
    const isPrefix = kind === "PFX";
    const pattern = new RegExp(isPrefix ? `^${condition}` : `${condition}$`);
    known.push({ isPrefix, combines, strip: strip === "0" ? "" : strip, add, condition: pattern });
  }
  return affixes;
}

const attach = (word: string, { isPrefix, strip, add }: Affix): string =>
  isPrefix ? add + word.slice(strip.length) : word.slice(0, word.length - strip.length) + add;

function formsOf(root: string, affixes: readonly Affix[]): string[] {
  const fitting = affixes.filter(({ condition }) => condition.test(root));
  const combining = (isPrefix: boolean): Affix[] =>
    fitting.filter((affix) => affix.combines && affix.isPrefix === isPrefix);
  return [
    ...fitting.map((affix) => attach(root, affix)),
    ...combining(true).flatMap((prefix) => combining(false).map((suffix) => attach(attach(root, suffix), prefix))),
  ];
}

/** The spelling checker's words, in the form that src/zwei/spelling/dictionary.ts reads. */
export function wordList(): string {
  const decoder = new TextDecoder();
  const affixes = readAffixes(decoder.decode(dictionary.aff));
  const entries = decoder.decode(dictionary.dic).trim().split("\n").slice(1);
  return entries
    .map((entry) => entry.split("/"))
    .filter(([, flags = ""]) => !flags.includes(ONLY_IN_ORDINALS))
    .map(([root, flags = ""]) => {
      const forms = formsOf(
        root,
        [...flags].flatMap((flag) => affixes.get(flag) ?? []),
      );
      return (flags.includes(NEVER_SUGGESTED) ? NEVER_SUGGESTED : "") + [root, ...forms].join(" ");
    })
    .join("\n");
}

/** SCOWL's notices, which must go wherever its words do. */
export const wordListLicence = (): Uint8Array => readFileSync(new URL("license", import.meta.resolve("dictionary-en")));
