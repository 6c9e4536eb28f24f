import type { ShiftKey } from "../../tv/ports.ts";
import { element } from "../dom.ts";
import { isCharacter, isShift, LEGENDS, SYMBOLS } from "../keys/key-names.ts";
import type { Keyboard } from "../keys/keyboard.ts";
import { moveFocusByArrows } from "./arrow-keys.ts";

const ROWS = [
  `Macro Terminal Quote Overstrike Clear-Input Clear-Screen Hold-Output Stop-Output Abort Break Resume Call`,
  [...SYMBOLS].join(" "),
  `Roman-I Roman-II System \` 1 2 3 4 5 6 7 8 9 0 - = Status Delete Up`,
  `Roman-III Roman-IV Network Tab q w e r t y u i o p [ ] \\ Help Home Down`,
  `Mode-Lock Altmode Rubout a s d f g h j k l ; ' Return Line Left`,
  `Alt-Lock Greek Top Shift z x c v b n m , . / Repeat End Right`,
  `Caps-Lock Hyper Super Meta Control Space Mouse-M Mouse-R`,
];
const LOCKS = ["Caps-Lock", "Mode-Lock", "Alt-Lock", "Repeat"];
const FACES: Partial<Record<string, string>> = {
  "Roman-I": "I",
  "Roman-II": "II",
  "Roman-III": "III",
  "Roman-IV": "IV",
  "Mouse-M": "Middle click",
  "Mouse-R": "Right click",
};

function keycap(key: string): HTMLButtonElement {
  const isTyped = isCharacter(key);
  const face = FACES[key] ?? (isTyped ? key.replace(/[a-z]/, (letter) => letter.toUpperCase()) : key.replace("-", " "));
  const button = element("button", { tabIndex: -1, ariaLabel: key, className: isTyped ? "character" : "named" }, face);
  for (const [shift, legends] of Object.entries(LEGENDS)) {
    const legend = legends.get(key);
    if (legend) button.append(element("small", { className: shift.toLowerCase() }, legend));
  }
  button.dataset.key = key;
  return button;
}

/** Fills a panel with every key and symbol of the machine's keyboard. */
export function fillOnScreenKeyboard(panel: HTMLElement, keyboard: Keyboard): void {
  const { sticky, states } = keyboard;
  const locks = new Set<ShiftKey>();

  function wire(button: HTMLButtonElement, key: string): void {
    if (isShift(key)) {
      button.onclick = () => sticky.toggle(key);
      sticky.watch((down) => (button.ariaPressed = String(down.includes(key))));
    } else if (LOCKS.includes(key)) {
      const lock = key.toLowerCase() as ShiftKey;
      button.ariaPressed = "false";
      button.onclick = () => {
        if (!locks.delete(lock)) locks.add(lock);
        button.ariaPressed = String(locks.has(lock));
        states.setShifts("on screen", [...locks]);
      };
    } else {
      const isLocked = (): boolean => locks.has("caps-lock") && /^[a-z]$/.test(key);
      button.onclick = () => keyboard.press({ key: isLocked() ? key.toUpperCase() : key, modifiers: [] });
    }
  }

  for (const row of ROWS) {
    const line = panel.appendChild(element("div"));
    for (const key of row.split(" ")) wire(line.appendChild(keycap(key)), key);
  }
  moveFocusByArrows(panel);
}
