import { element, focusMachine } from "../dom.ts";
import { BUTTON_SHIFTS, isShift, MODIFIERS, type Shift } from "../keys/key-names.ts";
import type { Keyboard } from "../keys/keyboard.ts";
import { chordFor, type Keymap } from "../keys/keymap.ts";

const KEYS = "System Network Status Terminal Help Clear-Input Clear-Screen Break Abort Resume End Altmode".split(" ");
/** These give way in a narrow window. The on-screen keyboard has them too. */
const RARER_KEYS = ["Network", "Status", "Clear-Screen"];
/** And then these, which are on most keyboards. */
const FAMILIAR_KEYS = ["Clear-Input", "Break", "End", "Altmode"];
const LABELS: Partial<Record<string, string>> = { "Mouse-M": "Middle", "Mouse-R": "Right" };

const brief = (chord: string): string =>
  chord.replace("Shift-", "⇧").replace("PageUp", "PgUp").replace("PageDown", "PgDn").replace("Escape", "Esc");

const shiftTitle = (shift: Shift): string =>
  shift in LABELS
    ? `Makes the next click one of the ${LABELS[shift]?.toLowerCase()} button`
    : `Holds ${shift} for the next key or click`;

/** Puts the keys that today's keyboards lack on the bar. Answers a function that labels them from a keymap. */
export function addBarKeys(row: HTMLElement, keyboard: Keyboard): (keymap: Keymap) => void {
  const { sticky } = keyboard;
  const legends = [...KEYS, ...MODIFIERS, ...BUTTON_SHIFTS].map((key) => {
    const legend = element("kbd");
    const button = row.appendChild(element("button", { tabIndex: -1 }, LABELS[key] ?? key, legend));
    button.classList.toggle("rare", RARER_KEYS.includes(key));
    button.classList.toggle("familiar", FAMILIAR_KEYS.includes(key));
    button.onclick = () => {
      if (isShift(key)) sticky.toggle(key);
      else keyboard.press({ key, modifiers: [] });
      focusMachine();
    };
    if (isShift(key)) {
      button.title = shiftTitle(key);
      sticky.watch((down) => (button.ariaPressed = String(down.includes(key))));
    }
    return { key, legend };
  });
  const hint = row.appendChild(element("span", { className: "hint" }));
  hint.title =
    "In a tab the browser keeps Ctrl-W, Ctrl-N and Ctrl-T. In full screen or as an app they are the machine's.";

  return (keymap) => {
    for (const { key, legend } of legends) legend.textContent = brief(chordFor(keymap, key) ?? "");
    hint.textContent = `Ctrl-W, N, T:\n${brief(chordFor(keymap, "Control") ?? "Control")} W, N, T`;
  };
}
