// The machine's keyboard, and its keys' names in the console protocol, such as "C-M-X" or "Abort".

export const MODIFIERS = ["Control", "Meta", "Super", "Hyper"] as const;
/** These make the next click one of the middle or the right button. */
export const BUTTON_SHIFTS = ["Mouse-M", "Mouse-R"] as const;
/** Everything that changes the meaning of a key or a click. */
export const SHIFTS = [...MODIFIERS, "Shift", "Top", "Greek", ...BUTTON_SHIFTS] as const;
export type Shift = (typeof SHIFTS)[number];

export const isShift = (name: string | undefined): name is Shift => SHIFTS.includes(name as Shift);

export const FUNCTION_KEYS: readonly string[] = `System Network Status Terminal Help Clear-Input Clear-Screen Break
  Abort Resume End Altmode Call Macro Quote Overstrike Hold-Output Stop-Output Roman-I Roman-II Roman-III Roman-IV
  Return Line Tab Space Rubout Delete Home Left Right Up Down`.split(/\s+/);

/** The machine's own graphics. Its 33rd, the lozenge, is Altmode. */
export const SYMBOLS = "·↓αβ∧¬επλγδ↑±⊕∞∂⊂⊃∩∪∀∃⊗↔←→≠≤≥≡∨∫";

const pairUp = (keys: string, legends: string): Map<string, string> =>
  new Map([...keys].map((key, index) => [key, legends[index]]));

/** What three of the shift keys make of the other keys. */
export const LEGENDS = {
  Shift: pairUp("1234567890-=`[]\\;',./", '!@#$%^&*()_+~{}|:"<>?'),
  Top: pairUp("qwertyuiopghjklnmcb", "∧∨∩∪⊂⊃∀∞∃∂↑↓←→↔≤≥≠≡"),
  Greek: pairUp("abgdelp", "αβγδελπ"),
};

/** A key of the machine's keyboard, with the shift keys that are down. */
export interface Stroke {
  /** A character, or a name such as "Rubout". */
  readonly key: string;
  /** Shift has already had its effect on `key`. */
  readonly shift?: boolean;
  readonly modifiers: readonly Shift[];
}

export const isCharacter = (key: string): boolean => [...key].length === 1;

function legendOf(key: string, shifts: readonly Shift[]): string {
  const on = (shift: keyof typeof LEGENDS): string | undefined =>
    shifts.includes(shift) ? LEGENDS[shift].get(key.toLowerCase()) : undefined;
  const capital = shifts.includes("Shift") && isCharacter(key.toUpperCase()) ? key.toUpperCase() : undefined;
  return on("Top") ?? on("Greek") ?? on("Shift") ?? capital ?? key;
}

/** The protocol's name for a stroke. Caps Lock does not make a command's letter shifted; Shift does. */
export function spell({ key, shift, modifiers }: Stroke): string {
  const prefix = MODIFIERS.filter((modifier) => modifiers.includes(modifier))
    .map((modifier) => `${modifier[0]}-`)
    .join("");
  const legend = legendOf(key, modifiers);
  if (prefix === "" || !/^[a-z]$/i.test(legend)) return prefix + legend;
  return `${prefix}${shift || modifiers.includes("Shift") ? "Sh-" : ""}${legend.toUpperCase()}`;
}

/** The stroke that a name such as "C-Sh-U" stands for, in any letter case. */
export function parseStroke(name: string): Stroke | undefined {
  const [, prefixes = "", rest = ""] = /^((?:[CMSH]-|Sh-)*)(.+)$/iu.exec(name) ?? [];
  const key = isCharacter(rest) ? rest : FUNCTION_KEYS.find((each) => each.toLowerCase() === rest.toLowerCase());
  const written = prefixes.toUpperCase().split("-");
  const modifiers: Shift[] = MODIFIERS.filter((modifier) => written.includes(modifier[0]));
  return key === undefined
    ? undefined
    : { key, modifiers: written.includes("SH") ? [...modifiers, "Shift"] : modifiers };
}
