import type { Input } from "../../machine/ports.ts";
import type { ShiftKey } from "../../tv/ports.ts";
import { HostModifiers } from "./host-modifiers.ts";
import { BUTTON_SHIFTS, isCharacter, isShift, MODIFIERS, parseStroke, spell, type Stroke } from "./key-names.ts";
import { KeyStates } from "./key-states.ts";
import { HOST, type Keymap, meaningOf, type PageCommand } from "./keymap.ts";
import { StickyModifiers } from "./sticky-modifiers.ts";

export const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** The `keyCode` of a key that an input method has taken. Safari gives no other sign for the key that ends its work. */
const TAKEN_BY_INPUT_METHOD = 229;

export interface KeyboardOptions {
  readonly field: HTMLTextAreaElement;
  readonly keymap: () => Keymap;
  readonly send: (input: Input) => void;
  readonly obey: (command: PageCommand) => void;
}

/** Sends the machine what is typed into a text field, which it keeps empty. */
export class Keyboard {
  readonly sticky = new StickyModifiers();
  readonly states: KeyStates;
  readonly hostModifiers: HostModifiers;

  constructor(private readonly options: KeyboardOptions) {
    const { field, keymap, send } = options;
    this.states = new KeyStates(send);
    this.hostModifiers = new HostModifiers(keymap, this.sticky, this.states);
    this.sticky.watch((down) => {
      const keys = down.filter((shift) => !BUTTON_SHIFTS.some((button) => button === shift));
      this.states.setShifts(
        "sticky",
        keys.map((shift) => `left-${shift.toLowerCase()}` as ShiftKey),
      );
    });
    addEventListener("keydown", (event) => this.isForMachine(event) && this.onKeyDown(event));
    addEventListener("keyup", (event) => this.onKeyUp(event));
    // A key that goes up while another window has the focus is never heard of.
    addEventListener("blur", () => this.releaseAll());
    document.addEventListener("visibilitychange", () => this.releaseAll());
    field.addEventListener("beforeinput", (event) => {
      // A phone's keyboard names no keys.
      if (event.inputType === "deleteContentBackward" && !field.value) this.press({ key: "Rubout", modifiers: [] });
    });
    field.addEventListener("input", (event) => (event as InputEvent).isComposing || this.sendComposed());
    field.addEventListener("compositionstart", () => field.classList.add("composing"));
    field.addEventListener("compositionend", () => this.sendComposed());
  }

  /** False while a button or a dialog has the focus. */
  isForMachine({ target }: Event): boolean {
    return target === this.options.field || target === document.body;
  }

  press(stroke: Stroke): void {
    const name = spell({ ...stroke, modifiers: [...stroke.modifiers, ...this.sticky.down] });
    this.options.send({ kind: "key", name });
    this.sticky.take();
  }

  private onKeyDown(event: KeyboardEvent): void {
    this.hostModifiers.agreeWith(event);
    if (HostModifiers.includes(event)) return this.onModifierDown(event);
    const isTaken = event.keyCode === TAKEN_BY_INPUT_METHOD && event.key !== "Dead";
    if (event.isComposing || isTaken) return;
    const { sticky, options } = this;
    const isCommand = MODIFIERS.some((modifier) => sticky.down.includes(modifier));
    const meaning = meaningOf(this.hostModifiers.withoutRemapped(event), IS_MAC, options.keymap(), isCommand);
    if (meaning === undefined) return;
    event.preventDefault();
    if (typeof meaning === "object") this.press(meaning);
    if (event.repeat) return;
    if (typeof meaning === "object")
      this.states.press(
        event.code,
        meaning.key.replace(/^[A-Z]$/, (c) => c.toLowerCase()),
      );
    else if (isShift(meaning)) sticky.hold(event.code, meaning);
    else options.obey(meaning);
  }

  private onModifierDown(event: KeyboardEvent): void {
    const meaning = this.options.keymap()[event.code] ?? HOST;
    const stroke = isShift(meaning) ? undefined : parseStroke(meaning);
    if (stroke) this.press(stroke);
    else if (!isMacCapsLock(event)) this.hostModifiers.press(event);
    else if (isShift(meaning)) this.sticky.toggle(meaning);
    // Alt alone would open the browser's menu.
    if (event.key === "Alt") event.preventDefault();
  }

  private onKeyUp(event: KeyboardEvent): void {
    if (isMacCapsLock(event)) return this.onModifierDown(event);
    this.hostModifiers.release(event.code);
    this.hostModifiers.agreeWith(event);
    this.states.release(event.code);
    // A Mac reports no release while Command is down.
    if (event.key === "Meta") this.states.releaseKeys();
    if (event.key === "Alt") event.preventDefault();
  }

  private releaseAll(): void {
    this.hostModifiers.releaseAll();
    this.states.releaseKeys();
    this.sticky.clear();
  }

  /** Dead keys, input methods and on-screen keyboards put their text in the field instead of naming a key. */
  private sendComposed(): void {
    const { field, send } = this.options;
    const text = field.value;
    field.value = "";
    field.classList.remove("composing");
    if (isCharacter(text) && text > " ") this.press({ key: text, modifiers: [] });
    else if (text !== "") send({ kind: "text", text });
  }
}

/** A Mac reports that key as down for as long as its light is on, so each of its events is a tap. */
const isMacCapsLock = ({ key }: KeyboardEvent): boolean => IS_MAC && key === "CapsLock";
