// What the keys of the user's own keyboard mean.
import { isCharacter, parseStroke, type Shift, SHIFTS, spell, type Stroke } from "./key-names.ts";

/** The parts of a `KeyboardEvent` that decide the key. */
export interface HostKey {
  readonly key: string;
  readonly code: string;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly shiftKey: boolean;
  readonly metaKey: boolean;
  getModifierState(name: "AltGraph"): boolean;
}

/** From a host chord, such as "Ctrl-Shift-F5" or "AltRight", to a stroke's name, a shift, a page command or `HOST`. */
export type Keymap = Readonly<Record<string, string>>;

/** The meaning of a key that is left to the layout and the browser. */
export const HOST = "Host";
export const PAGE_COMMANDS = ["Bar", "Copy", "Paste"] as const;
export type PageCommand = (typeof PAGE_COMMANDS)[number];

const STANDARD: Keymap = {
  F1: "System",
  F2: "Network",
  F3: "Status",
  F4: "Terminal",
  F5: "Help",
  F6: "Clear-Input",
  F7: "Clear-Screen",
  F8: "Break",
  PageUp: "Abort",
  // The browser keeps Ctrl-PageUp for itself.
  "Shift-PageUp": "C-Abort",
  PageDown: "Resume",
  End: "End",
  Escape: "Altmode",
  Backspace: "Rubout",
  Enter: "Return",
  "Shift-Enter": "Line",
  "Shift-F2": "Call",
  "Shift-F3": "Macro",
  "Shift-F4": "Quote",
  Insert: "Overstrike",
  Pause: "Break",
  Delete: "Delete",
  Help: "Help",
  Tab: "Tab",
  Home: "Home",
  ArrowLeft: "Left",
  ArrowRight: "Right",
  ArrowUp: "Up",
  ArrowDown: "Down",
  F9: "Control",
  "Shift-F9": "Meta",
  F10: "Super",
  "Shift-F10": "Hyper",
  "Shift-F7": "Mouse-M",
  "Shift-F8": "Mouse-R",
  "Shift-F6": "Bar",
  "Ctrl-Insert": "Copy",
  // So that the browser pastes. Ctrl-V is the editor's.
  "Ctrl-Shift-V": HOST,
  "Shift-Insert": HOST,
};

export const standardKeymap = (isMac: boolean): Keymap => (isMac ? { ...STANDARD, AltRight: HOST } : STANDARD);

/** A meaning as a keymap spells it, or `undefined` if the text is none. */
export function checkedMeaning(text: string): string | undefined {
  const stroke = parseStroke(text);
  const named = [...SHIFTS, ...PAGE_COMMANDS, HOST].find((name) => name.toLowerCase() === text.toLowerCase());
  return named ?? (stroke && spell(stroke));
}

/** Keys that are held and not typed. A keymap knows them by their place, since they come in pairs. */
export const isHostModifier = (code: string): boolean => /^((Control|Alt|Meta)(Left|Right)|CapsLock)$/.test(code);

const US_KEYS: Readonly<Record<string, string>> = {
  Backquote: "`~",
  Minus: "-_",
  Equal: "=+",
  BracketLeft: "[{",
  BracketRight: "]}",
  Backslash: "\\|",
  Semicolon: ";:",
  Quote: "'\"",
  Comma: ",<",
  Period: ".>",
  Slash: "/?",
  Space: "  ",
};

/** What the key in this place gives on a US keyboard. */
function usCharacter({ code, shiftKey }: HostKey): string | undefined {
  const digit = /^Digit(\d)$/.exec(code)?.[1];
  if (digit) return shiftKey ? ")!@#$%^&*("[Number(digit)] : digit;
  return /^Key([A-Z])$/.exec(code)?.[1] ?? US_KEYS[code]?.[Number(shiftKey)];
}

type Held = "Ctrl" | "Alt" | "Shift";

/** Ctrl and Alt, unless they are there only to make the character, as AltGr or Option. */
function commandKeys(event: HostKey, isMac: boolean): Held[] {
  const { key, ctrlKey, altKey } = event;
  const makesCharacter = isMac
    ? altKey && !ctrlKey && /^[!-/:-@[-`{-~]$/.test(key) && key !== usCharacter(event)
    : altKey && event.getModifierState("AltGraph");
  return makesCharacter ? [] : (["Ctrl", "Alt"] as const).filter((_, index) => [ctrlKey, altKey][index]);
}

/** A press as the user thinks of it. Shift is not among `held` where it only chose the character. */
function understand(event: HostKey, isMac: boolean, isCommand: boolean): { key: string; held: Held[] } {
  const held = commandKeys(event, isMac);
  // Option and non-Latin layouts turn a command's letter into another character.
  const isForeign = isCharacter(event.key) ? !/^[ -~]$/.test(event.key) : event.key === "Dead";
  const found = ((isCommand || held.length > 0) && isForeign ? usCharacter(event) : undefined) ?? event.key;
  const key = found === " " ? "Space" : found;
  return { key, held: event.shiftKey && (!isCharacter(key) || /[a-z]/i.test(key)) ? [...held, "Shift"] : held };
}

const chordName = (held: readonly Held[], key: string): string =>
  [...held, /^[a-z]$/.test(key) ? key.toUpperCase() : key].join("-");

/** What a keymap calls this press. */
export function chordOf(event: HostKey, isMac: boolean): string {
  if (isHostModifier(event.code)) return event.code;
  const { key, held } = understand(event, isMac, false);
  return chordName(held, key);
}

const modifiersOf = (held: readonly Held[]): Shift[] =>
  held.filter((each) => each !== "Shift").map((each) => (each === "Ctrl" ? "Control" : "Meta"));

/** Every choice among the items, with all of them first and none last. */
const subsets = <T>(items: readonly T[]): T[][] =>
  items.reduce<T[][]>((sets, item) => [...sets.map((set) => [...set, item]), ...sets], [[]]);

/**
 * What a press means, or `undefined` if it is the browser's or part of a composition. The keymap's most specific chord
 * counts, and any other Ctrl or Alt adds Control or Meta. `isCommand` says that such a shift is down by other means.
 */
export function meaningOf(
  event: HostKey,
  isMac: boolean,
  keymap: Keymap,
  isCommand = false,
): Stroke | Shift | PageCommand | undefined {
  if (event.metaKey) return isMac && event.key === "c" ? "Copy" : undefined;
  const { key, held } = understand(event, isMac, isCommand);
  const used = subsets(held).find((each) => Object.hasOwn(keymap, chordName(each, key)));
  const spare = held.filter((each) => !used?.includes(each));
  const isTyped = isCharacter(key) || key === "Space";
  const own = isTyped ? { key, shift: event.shiftKey, modifiers: modifiersOf(held) } : undefined;
  if (!used) return own;
  const meaning = keymap[chordName(used, key)];
  if (meaning === HOST) return spare.length > 0 ? own : undefined;
  const named = [...SHIFTS, ...PAGE_COMMANDS].find((name) => name === meaning);
  const stroke = parseStroke(meaning);
  return named ?? (stroke && { key: stroke.key, modifiers: [...stroke.modifiers, ...modifiersOf(spare)] });
}

/** The first host chord with this meaning, to show the user. */
export const chordFor = (keymap: Keymap, meaning: string): string | undefined =>
  Object.keys(keymap).find((chord) => keymap[chord] === meaning);
