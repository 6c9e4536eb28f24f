// Turns the host's key events into the key names of the console protocol, such as "C-M-X" or "Abort".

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

export const MODIFIERS = ["Control", "Meta", "Super", "Hyper"] as const;
export type Modifier = (typeof MODIFIERS)[number];

/** A key of the machine's keyboard, with the shift keys that are down. */
export interface Stroke {
  /** A character, or a name such as "Rubout". */
  readonly key: string;
  readonly shift?: boolean;
  readonly modifiers: readonly Modifier[];
}

/** The machine's key for each host key. One that is listed without Shift is the same with it. */
export const NAMED_KEYS: Readonly<Record<string, string>> = {
  F1: "System",
  F2: "Network",
  F3: "Status",
  F4: "Terminal",
  F5: "Help",
  F6: "Clear-Input",
  F7: "Clear-Screen",
  F8: "Break",
  PageUp: "Abort",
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
  " ": "Space",
};

/** Host keys that stand for a shift key: held they shift every key, and tapped they shift the next. */
export const MODIFIER_KEYS: Readonly<Record<string, Modifier>> = {
  F9: "Control",
  "Shift-F9": "Meta",
  F10: "Super",
  "Shift-F10": "Hyper",
};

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

const isAscii = (key: string): boolean => /^[ -~]$/.test(key);

export const lookUp = <T>(table: Readonly<Record<string, T>>, { key, shiftKey }: HostKey): T | undefined =>
  (shiftKey ? table[`Shift-${key}`] : undefined) ?? table[key];

/** Command-V, Shift-Insert and Ctrl-Shift-V. Ctrl-V is the editor's. */
function isPaste({ key, ctrlKey, altKey, shiftKey }: HostKey): boolean {
  return shiftKey && !altKey && (ctrlKey ? key.toLowerCase() === "v" : key === "Insert");
}

/** The stroke that a key press means, or `undefined` if the press is the browser's or part of a composition. */
export function strokeOf(event: HostKey, isMac: boolean): Stroke | undefined {
  if (event.metaKey || isPaste(event)) return undefined;
  // Many layouts reach brackets and the like only through AltGr, or on a Mac through Option.
  const makesCharacter = isMac
    ? event.altKey && !event.ctrlKey && /^[!-/:-@[-`{-~]$/.test(event.key) && event.key !== usCharacter(event)
    : event.getModifierState("AltGraph");
  const modifiers: Modifier[] = [];
  if (event.ctrlKey && !makesCharacter) modifiers.push("Control");
  if (event.altKey && !makesCharacter) modifiers.push("Meta");
  // The browser keeps Ctrl-PageUp for itself.
  if (event.key === "PageUp" && event.shiftKey) modifiers.push("Control");

  const named = lookUp(NAMED_KEYS, event);
  if (named) return { key: named, modifiers };
  const isCharacter = [...event.key].length === 1;
  // Option and non-Latin layouts turn a command's letter into another character.
  const isDisguised = modifiers.length > 0 && (isCharacter ? !isAscii(event.key) : event.key === "Dead");
  const key = (isDisguised ? usCharacter(event) : undefined) ?? (isCharacter ? event.key : undefined);
  return key === undefined ? undefined : { key: NAMED_KEYS[key] ?? key, shift: event.shiftKey, modifiers };
}

/** The protocol's name for a stroke. Caps Lock does not make a command's letter shifted; Shift does. */
export function spell({ key, shift, modifiers }: Stroke): string {
  const prefix = MODIFIERS.filter((modifier) => modifiers.includes(modifier))
    .map((modifier) => `${modifier[0]}-`)
    .join("");
  if (prefix === "" || !/^[a-z]$/i.test(key)) return prefix + key;
  return `${prefix}${shift ? "Sh-" : ""}${key.toUpperCase()}`;
}
