import {
  CODE_MASK,
  codeToText,
  CONTROL_BIT,
  FUNCTION_KEY_NAMES,
  HYPER_BIT,
  META_BIT,
  MOUSE_BIT,
  mouseCharacter,
  SUPER_BIT,
  textToCodes,
} from "../data/characters.ts";

/** The names of codes 0 to 32. */
const GRAPHIC_NAMES = `Center-Dot Down-Arrow Alpha Beta And-Sign Not-Sign Epsilon Pi Lambda Gamma Delta Up-Arrow
  Plus-Minus Circle-Plus Infinity Partial-Delta Left-Horseshoe Right-Horseshoe Up-Horseshoe Down-Horseshoe
  Universal-Quantifier Existential-Quantifier Circle-X Double-Arrow Left-Arrow Right-Arrow Not-Equal Altmode
  Less-Or-Equal Greater-Or-Equal Equivalence Or-Sign Space`.split(/\s+/);

const SYNONYMS = `Clear=Clear-Input LF=Line Linefeed=Line Back-Next=Macro Backnext=Macro Backspace=Overstrike
  BS=Overstrike Form=Page FF=Page Clear-Screen=Page Refresh=Page CR=Return Newline=Return SP=Space Esc=Terminal
  Escape=Terminal Terminal-Escape=Terminal VT=Delete Alt=Altmode Diamond=Altmode Uparrow=Up-Arrow Not-Equals=Not-Equal
  Circle-Cross=Circle-X Up=Hand-Up Down=Hand-Down Left=Hand-Left Right=Hand-Right Null-Character=Null`;

/** Names for the characters that are syntax, which read better spelled out. */
const PUNCTUATION_NAMES = `Open=( Close=) Comma=, Period=. Semicolon=; Colon=: Slash=/ Backslash=\\ Double-Quote="
  Single-Quote=' Backquote=\` Vertical-Bar=| Sharp-Sign=# Hyphen=-`;

const SHIFTS = [
  { bit: CONTROL_BIT, brief: "c", long: "Control" },
  { bit: META_BIT, brief: "m", long: "Meta" },
  { bit: SUPER_BIT, brief: "s", long: "Super" },
  { bit: HYPER_BIT, brief: "h", long: "Hyper" },
] as const;
export const SHIFT_BITS = CONTROL_BIT | META_BIT | SUPER_BIT | HYPER_BIT;

/** What the Top, Greek and Shift keys make of the other keys. */
const KEY_LEGENDS: Readonly<Record<string, readonly [keys: string, legends: string]>> = {
  TOP: ["QWERTYUIOPGHJKLNMCB", "∧∨∩∪⊂⊃∀∞∃∂↑↓←→↔≤≥≠≡"],
  GREEK: ["ABGDELP", "αβγδελπ"],
  SHIFT: ["1234567890-=`[]\\;',./", '!@#$%^&*()_+~{}|:"<>?'],
};
const PREFIX_SYNONYMS: Readonly<Record<string, string>> = { CTRL: "C", SH: "SHIFT", FRONT: "GREEK" };

const namesByCode = new Map<number, string>();
const codesByName = new Map<string, number>();

function nameCharacter(name: string, code: number): void {
  if (!namesByCode.has(code)) namesByCode.set(code, name);
  codesByName.set(name.toUpperCase(), code);
}

const pairsOf = (table: string): string[][] => table.split(/\s+/).map((pair) => pair.split("="));

GRAPHIC_NAMES.forEach(nameCharacter);
nameCharacter("Integral", 127);
FUNCTION_KEY_NAMES.forEach((name, index) => nameCharacter(name, 128 + index));
["Left", "Middle", "Right"].forEach((side, button) => {
  for (const spelling of [side[0], side, button + 1]) {
    for (const clicks of [1, 2, 3]) nameCharacter(`Mouse-${spelling}-${clicks}`, mouseCharacter(button, clicks));
    nameCharacter(`Mouse-${spelling}`, mouseCharacter(button, 1));
  }
});
for (const [synonym, name] of pairsOf(SYNONYMS)) nameCharacter(synonym, characterNamed(name) as number);
for (const [name, text] of pairsOf(PUNCTUATION_NAMES)) codesByName.set(name.toUpperCase(), text.charCodeAt(0));

/** The standard name of a character without shift bits. */
export const characterName = (code: number): string | undefined => namesByCode.get(code);

export function characterNamed(name: string): number | undefined {
  return codesByName.get(name.toUpperCase());
}

export const isGraphic = (code: number): boolean => code < 128 || (code >= 160 && code < 0x110000);

const isLowerCase = (code: number): boolean => code >= 97 && code <= 122;
const isUpperCase = (code: number): boolean => code >= 65 && code <= 90;

function singleOrNamed(text: string): number | undefined {
  const codes = textToCodes(text);
  return codes.length === 1 ? codes[0] : characterNamed(text);
}

/**
 * The character spelled "a", "Return" or "C-Sh-U". With shift bits a letter is upper case, and Shift makes it lower
 * case. `exactCase` keeps the last letter as it is written.
 */
export function parseCharacter(text: string, exactCase = false): number | undefined {
  let bits = 0;
  const legends: string[] = [];
  let code = singleOrNamed(text);
  for (let rest = text; code === undefined; code = singleOrNamed(rest)) {
    const hyphen = rest.indexOf("-");
    if (hyphen < 0) return undefined;
    const written = rest.slice(0, hyphen).toUpperCase();
    const prefix = PREFIX_SYNONYMS[written] ?? written;
    const shift = SHIFTS.find(({ brief, long }) => [brief.toUpperCase(), long.toUpperCase()].includes(prefix));
    if (shift) bits |= shift.bit;
    else if (prefix in KEY_LEGENDS) legends.push(prefix);
    else return undefined;
    rest = rest.slice(hyphen + 1);
  }
  if ((bits !== 0 || legends.length > 0) && !exactCase && isLowerCase(code)) code -= 32;
  for (const prefix of legends) {
    const [keys, texts] = KEY_LEGENDS[prefix];
    const index: number = code < 128 ? keys.indexOf(codeToText(code)) : -1;
    if (index >= 0) [code] = textToCodes(texts[index]);
    else if (prefix !== "SHIFT") return undefined;
    else if (bits !== 0 && isUpperCase(code)) code += 32;
  }
  return code | bits;
}

/** The prefixes for a character's shift bits, and the character that follows them. */
export function splitShifts(character: number, style: "brief" | "long"): { prefix: string; code: number } {
  let code = character & (CODE_MASK | MOUSE_BIT);
  let prefix = SHIFTS.map((shift) => (character & shift.bit ? `${shift[style]}-` : "")).join("");
  if (prefix !== "" && isLowerCase(code)) {
    prefix += style === "brief" ? "sh-" : "Shift-";
    code -= 32;
  }
  return { prefix, code };
}

/** Whether a character is better shown by name: it has no shape, or is known by its key. */
export const needsName = (code: number): boolean => !isGraphic(code) || code === 32 || code === 27;

/** A character as a key: "c-m-X" when brief, "Control-Meta-X" when long. `parseCharacter` reads both. */
export function spellCharacter(character: number, style: "brief" | "long" = "brief"): string {
  const { prefix, code } = splitShifts(character, style);
  return prefix + ((needsName(code) ? characterName(code) : undefined) ?? codeToText(code));
}

/** The keys that type one of the machine's own graphics, such as "Top-U" or "Greek-b". */
export function howToType(code: number): string | undefined {
  const keyOf = (shift: string): string | undefined =>
    KEY_LEGENDS[shift][0][KEY_LEGENDS[shift][1].indexOf(codeToText(code))];
  const [top, greek] = [keyOf("TOP"), keyOf("GREEK")];
  return top ? `Top-${top}` : greek && `Greek-${greek.toLowerCase()}`;
}
