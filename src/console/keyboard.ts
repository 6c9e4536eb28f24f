import type { Input } from "../machine/ports.ts";
import type { ShiftKey } from "../tv/ports.ts";
import { lookUp, MODIFIER_KEYS, spell, type Stroke, strokeOf } from "./key-names.ts";
import type { StickyModifiers } from "./sticky-modifiers.ts";

const SHIFT_KEYS: Readonly<Record<string, ShiftKey>> = {
  ShiftLeft: "left-shift",
  ShiftRight: "right-shift",
  ControlLeft: "left-control",
  ControlRight: "right-control",
  AltLeft: "left-meta",
  AltRight: "right-meta",
};

export const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** Sends the machine what is typed or pasted into a text field, which it keeps empty. */
export class Keyboard {
  /** The machine's keys that are down, by the host keys that pressed them. */
  private readonly down = new Map<string, string>();

  constructor(
    private readonly field: HTMLTextAreaElement,
    private readonly sticky: StickyModifiers,
    private readonly send: (input: Input) => void,
  ) {
    addEventListener("keydown", (event) => this.onKeyDown(event));
    addEventListener("keyup", (event) => this.onKeyUp(event));
    // A key that goes up while another window has the focus is never heard of.
    addEventListener("blur", () => this.releaseAll());
    addEventListener("paste", (event) => {
      event.preventDefault();
      this.paste(event.clipboardData?.getData("text/plain") ?? "");
    });
    field.addEventListener("input", (event) => (event as InputEvent).isComposing || this.sendComposed());
    field.addEventListener("compositionend", () => this.sendComposed());
    this.focus();
  }

  focus(): void {
    this.field.focus({ preventScroll: true });
  }

  press(stroke: Stroke): void {
    this.send({ kind: "key", name: spell({ ...stroke, modifiers: [...stroke.modifiers, ...this.sticky.take()] }) });
  }

  paste(text: string): void {
    if (text !== "") this.send({ kind: "text", text: text.replace(/\r\n?/g, "\n") });
  }

  private onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const modifier = lookUp(MODIFIER_KEYS, event);
    const stroke = strokeOf(event, IS_MAC);
    if (event.code in SHIFT_KEYS) this.send({ kind: "shift-state", key: SHIFT_KEYS[event.code], isDown: true });
    if (modifier && !event.repeat) this.sticky.hold(event.code, modifier);
    if (stroke) {
      this.press(stroke);
      if (!event.repeat)
        this.setKeyDown(event.code, /^[A-Z]$/.test(stroke.key) ? stroke.key.toLowerCase() : stroke.key);
    }
    // Alt alone would open the browser's menu.
    if (modifier || stroke || event.key === "Alt") event.preventDefault();
  }

  private setKeyDown(code: string, name: string): void {
    this.down.set(code, name);
    this.send({ kind: "key-state", name, isDown: true });
  }

  private onKeyUp(event: KeyboardEvent): void {
    const { code, key } = event;
    const name = this.down.get(code);
    this.down.delete(code);
    this.sticky.release(code);
    if (name) this.send({ kind: "key-state", name, isDown: false });
    if (code in SHIFT_KEYS) this.send({ kind: "shift-state", key: SHIFT_KEYS[code], isDown: false });
    if (key === "Alt") event.preventDefault();
  }

  private releaseAll(): void {
    this.down.clear();
    this.sticky.clear();
    this.send({ kind: "all-keys-up" });
  }

  /** Dead keys, input methods and on-screen keyboards put their text in the field instead of naming a key. */
  private sendComposed(): void {
    this.paste(this.field.value);
    this.field.value = "";
  }
}
