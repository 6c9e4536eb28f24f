import { buttonFor, element } from "../dom.ts";
import { FUNCTION_KEYS, SHIFTS } from "../keys/key-names.ts";
import { IS_MAC } from "../keys/keyboard.ts";
import { checkedMeaning, chordOf, HOST, isHostModifier, type Keymap, PAGE_COMMANDS } from "../keys/keymap.ts";
import { showDialog } from "./dialog.ts";

const CHOOSE = "Choose your key";
const EXPLANATION = `Any key or chord of yours can stand for a key of the machine, with prefixes such as C-W, or for a
  shift key. Host leaves it to your layout and browser.`;

/** Calls back with the next chord, or with a modifier that is pressed and released alone. */
function captureChord(button: HTMLButtonElement, onChord: (chord: string) => void): void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  const finish = (event: KeyboardEvent): void => {
    listening.abort();
    onChord(chordOf(event, IS_MAC));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    event.preventDefault();
    const isHeld = event.key === "Shift" || (isHostModifier(event.code) && event.code !== "CapsLock");
    if (!isHeld) finish(event);
  };
  button.focus();
  button.addEventListener("keydown", onKeyDown, options);
  button.addEventListener("keyup", (event) => isHostModifier(event.code) && finish(event), options);
  button.addEventListener("blur", () => listening.abort(), options);
}

/** The dialog in which the user edits `changes`, which override the `standard` keymap. */
export function showKeySettings(standard: Keymap, changes: Keymap, onChange: (changes: Keymap) => void): void {
  const list = element("ul", { className: "bindings", ariaLabel: "What your keys mean" });
  const status = element("p", { role: "status" });
  const names = [...SHIFTS, ...FUNCTION_KEYS, "C-W", "C-N", "C-T", ...PAGE_COMMANDS, HOST];
  const choices = element("datalist", { id: "meanings" }, ...names.map((value) => element("option", { value })));
  const meaning = element("input", { ariaLabel: "Machine key", placeholder: "Machine key", autocomplete: "off" });
  meaning.setAttribute("list", choices.id);
  let chord: string | undefined;

  function change(next: Keymap, report: string): void {
    onChange((changes = next));
    status.textContent = report;
    showBindings();
  }

  function bindingRow([key, value]: [string, string]): HTMLElement {
    const row = element("li", {}, element("kbd", {}, key), element("span", {}, value));
    if (!Object.hasOwn(changes, key)) return row;
    const { [key]: _, ...others } = changes;
    const undo = buttonFor({ name: "Undo", act: () => change(others, `${key} is as it was.`) });
    row.append(Object.assign(undo, { ariaLabel: `Undo ${key}` }));
    return Object.assign(row, { className: "changed" });
  }

  function showBindings(): void {
    list.replaceChildren(...Object.entries({ ...changes, ...standard, ...changes }).map(bindingRow));
  }

  const chooser = buttonFor({
    name: CHOOSE,
    act() {
      chooser.textContent = "Press it now…";
      captureChord(chooser, (pressed) => {
        chooser.textContent = chord = pressed;
        meaning.focus();
      });
    },
  });
  chooser.onblur = () => (chooser.textContent = chord ?? CHOOSE);

  const form = element("form", {}, chooser, "stands for", meaning, choices, element("button", {}, "Set"));
  form.onsubmit = (event) => {
    event.preventDefault();
    const checked = checkedMeaning(meaning.value.trim());
    if (chord === undefined) status.textContent = "Choose your key first.";
    else if (checked === undefined) status.textContent = `The machine has no key named "${meaning.value}".`;
    else if (isHostModifier(chord) && PAGE_COMMANDS.some((command) => command === checked)) {
      status.textContent = `${checked} needs a key that is typed, not held.`;
    } else change({ ...changes, [chord]: checked }, `${chord} is now ${checked}.`);
  };

  showBindings();
  showDialog(
    "Keys",
    [element("p", {}, EXPLANATION), form, status, list],
    [{ name: "Reset all", act: () => change({}, "All keys are standard again.") }],
  );
}
