import type { ShiftKey } from "../../tv/ports.ts";
import { isShift } from "./key-names.ts";
import type { KeyStates } from "./key-states.ts";
import type { HostKey, Keymap } from "./keymap.ts";
import type { StickyModifiers } from "./sticky-modifiers.ts";

const FLAGS = { Shift: "shiftKey", Control: "ctrlKey", Alt: "altKey", Meta: "metaKey" } as const;
type Pair = keyof typeof FLAGS;

const MACHINE_KEYS: Readonly<Record<string, ShiftKey | undefined>> = {
  ShiftLeft: "left-shift",
  ShiftRight: "right-shift",
  ControlLeft: "left-control",
  ControlRight: "right-control",
  AltLeft: "left-meta",
  AltRight: "right-meta",
};

const pairOf = (code: string): Pair | undefined =>
  /^(Shift|Control|Alt|Meta)(Left|Right)$/.exec(code)?.[1] as Pair | undefined;

/** Follows the host's own Shift, Ctrl, Alt, Command and Caps Lock keys, which a keymap may give other meanings. */
export class HostModifiers {
  private readonly down = new Set<string>();

  constructor(
    private readonly keymap: () => Keymap,
    private readonly sticky: StickyModifiers,
    private readonly states: KeyStates,
  ) {}

  /** Whether the key is one of these. A system may have made its Caps Lock into Escape, and then it is not. */
  static includes({ key }: KeyboardEvent): boolean {
    return key in FLAGS || key === "CapsLock" || key === "AltGraph";
  }

  press({ key, code }: KeyboardEvent): void {
    const meaning = this.keymap()[code];
    if (isShift(meaning)) this.sticky.hold(code, meaning, false);
    // Windows sends AltGr as a left Ctrl and then a right Alt.
    if (key === "AltGraph") this.down.delete("ControlLeft");
    if (key !== "AltGraph" || meaning) this.down.add(code);
    this.report();
  }

  release(code: string): void {
    this.down.delete(code);
    this.sticky.release(code);
    this.report();
  }

  releaseAll(): void {
    for (const code of this.down) this.release(code);
  }

  /** Believes an event about what is down, since the system swallows the release of many of its own shortcuts. */
  agreeWith(event: KeyboardEvent | MouseEvent): void {
    for (const code of this.down) {
      const pair = pairOf(code);
      const isAltGraph = pair === "Alt" && event.getModifierState("AltGraph");
      if (pair && !event[FLAGS[pair]] && !isAltGraph) this.release(code);
    }
    this.states.setShifts("caps", !this.keymap().CapsLock && event.getModifierState("CapsLock") ? ["caps-lock"] : []);
  }

  /** Whether the host's key of this kind is down in its usual meaning. */
  isPlainlyDown(pair: Pair, event: KeyboardEvent | MouseEvent): boolean {
    const held = [...this.down].filter((code) => pairOf(code) === pair);
    return event[FLAGS[pair]] && (held.length === 0 || held.some((code) => !this.keymap()[code]));
  }

  /** The press, without the effects of the keys that have been given other meanings. */
  withoutRemapped(event: KeyboardEvent): HostKey {
    const { key, code, shiftKey } = event;
    const isMiscased = this.keymap().CapsLock && event.getModifierState("CapsLock") && /^\p{L}$/u.test(key);
    return {
      key: isMiscased ? (shiftKey ? key.toLocaleUpperCase() : key.toLocaleLowerCase()) : key,
      code,
      shiftKey,
      ctrlKey: this.isPlainlyDown("Control", event),
      altKey: this.isPlainlyDown("Alt", event),
      metaKey: this.isPlainlyDown("Meta", event),
      getModifierState: (name) => event.getModifierState(name),
    };
  }

  private report(): void {
    const plain = [...this.down].filter((code) => !this.keymap()[code]);
    this.states.setShifts(
      "host",
      plain.flatMap((code) => MACHINE_KEYS[code] ?? []),
    );
  }
}
