import { messageOf } from "../machine/error-message.ts";
import { type Modifier, MODIFIER_KEYS, MODIFIERS, NAMED_KEYS } from "./key-names.ts";
import { IS_MAC, type Keyboard } from "./keyboard.ts";
import { showNotice } from "./notice.ts";
import type { StickyModifiers } from "./sticky-modifiers.ts";

const KEYS = "System Network Status Terminal Help Clear-Input Clear-Screen Break Abort Resume End Altmode".split(" ");
const SHORT_NAMES: Readonly<Record<string, string>> = { PageUp: "PgUp", PageDown: "PgDn", Escape: "Esc", End: "" };
const PASTE_KEY = IS_MAC ? "Command-V" : "Ctrl-Shift-V";

function hostKeyOf(table: Readonly<Record<string, string>>, meaning: string): string {
  const hostKey = Object.keys(table).find((each) => table[each] === meaning) ?? "";
  return SHORT_NAMES[hostKey] ?? hostKey;
}

function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, text: string): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { textContent: text });
}

async function pasteClipboard(keyboard: Keyboard): Promise<void> {
  try {
    keyboard.paste(await navigator.clipboard.readText());
  } catch (error) {
    showNotice(`The browser did not hand over the clipboard. Press ${PASTE_KEY} instead.\n${messageOf(error)}`);
  }
}

/** Fills the bar with the keys that today's keyboards lack. */
export function fillBar(bar: HTMLElement, keyboard: Keyboard, sticky: StickyModifiers): void {
  function addButton(name: string, hostKey: string, act: () => void): HTMLButtonElement {
    const button = bar.appendChild(element("button", name));
    if (hostKey) button.append(element("kbd", hostKey));
    button.addEventListener("click", act);
    return button;
  }

  for (const key of KEYS) addButton(key, hostKeyOf(NAMED_KEYS, key), () => keyboard.press({ key, modifiers: [] }));
  addButton("Paste", "", () => void pasteClipboard(keyboard)).title = `Types the clipboard's text (${PASTE_KEY})`;

  const toggles = MODIFIERS.map((modifier): [Modifier, HTMLButtonElement] => {
    const hostKey = hostKeyOf(MODIFIER_KEYS, modifier);
    const button = addButton(modifier, hostKey.includes("-") ? "" : hostKey, () => sticky.toggle(modifier));
    button.title = `Holds ${modifier} for the next key or click (${hostKey})`;
    return [modifier, button];
  });
  sticky.onChange = (down) => {
    for (const [modifier, button] of toggles) button.setAttribute("aria-pressed", String(down.includes(modifier)));
  };
  sticky.onChange([]);

  const hint = bar.appendChild(element("span", "Ctrl-W, N, T: F9 W, N, T"));
  hint.className = "hint";
  hint.title = "The browser keeps Ctrl-W, Ctrl-N, Ctrl-T and Ctrl-PageUp for itself. Press F9 and then the key.";
  // The keyboard stays with the machine.
  bar.addEventListener("mousedown", (event) => event.preventDefault());
}
