import type { Input } from "../../machine/ports.ts";
import type { Answer } from "../../machine/protocol/step.ts";
import { Bar } from "../bar.ts";
import { PASTE_KEY, SystemClipboard } from "../clipboard.ts";
import { byId, focusMachine } from "../dom.ts";
import { IS_MAC, Keyboard } from "../keys/keyboard.ts";
import { chordFor, type Keymap, type PageCommand, standardKeymap } from "../keys/keymap.ts";
import { showNotice } from "../notice.ts";
import type { PreferenceStore } from "../preferences.ts";
import type { Viewport } from "../viewport.ts";
import { addBarKeys } from "./bar-keys.ts";
import { addFullScreenButton } from "./full-screen.ts";
import { showKeySettings } from "./key-settings.ts";
import { fillOnScreenKeyboard } from "./on-screen-keyboard.ts";
import { offerScreenText, saveScreenshot } from "./screen-commands.ts";

export interface ControlledMachine {
  send(input: Input): void;
  /** Reads the screen at once, however busy the machine is. */
  look(format: "text" | "png"): Promise<Answer>;
}

/** Everything that the user works, apart from the mouse: the keyboards, the clipboard and the bar. */
export class Controls {
  readonly bar = new Bar(byId("bar"));
  readonly keyboard: Keyboard;
  readonly clipboard: SystemClipboard;
  private keymap!: Keymap;
  private readonly labelKeys: (keymap: Keymap) => void;
  private readonly inverseButton: HTMLButtonElement;

  constructor(
    private readonly machine: ControlledMachine,
    private readonly viewport: Viewport,
    private readonly preferences: PreferenceStore,
  ) {
    const { bar } = this;
    this.keyboard = new Keyboard({
      field: byId("keyboard") as HTMLTextAreaElement,
      keymap: () => this.keymap,
      send: machine.send,
      obey: (command) => this.obey(command),
    });
    this.clipboard = new SystemClipboard(
      (event) => this.keyboard.isForMachine(event),
      (text) => machine.send({ kind: "paste", text }),
    );
    this.labelKeys = addBarKeys(bar.keys, this.keyboard);
    this.useKeymap();

    bar.addButton({ name: "Copy", title: "Copy text from the screen", icon: "copy", act: () => this.obey("Copy") });
    bar.addButton({ name: "Paste", title: `Paste (${PASTE_KEY})`, icon: "paste", act: () => this.obey("Paste") });
    bar.addButton({ name: "Screenshot", icon: "screenshot", act: () => void machine.look("png").then(saveScreenshot) });
    bar.addButton({ name: "Zoom out", icon: "zoomOut", act: () => this.zoom(-1) });
    bar.addButton({ name: "Zoom in", icon: "zoomIn", act: () => this.zoom(1) });
    this.inverseButton = bar.addButton({ name: "White on black", icon: "inverse", act: () => this.toggleInverse() });
    this.showInverse(preferences.current.isInverse);
    this.addKeyboardButton();
    bar.addButton({ name: "Remap keys", icon: "settings", act: () => this.remapKeys() });
    addFullScreenButton(bar);
  }

  /** Follows the machine, which programs can invert too. */
  showInverse(isOn: boolean): void {
    this.inverseButton.ariaPressed = String(isOn);
    document.body.classList.toggle("inverse", isOn);
  }

  private obey(command: PageCommand): void {
    if (command === "Bar") this.bar.focus();
    else if (command === "Paste") void this.clipboard.paste().then(focusMachine);
    else void this.machine.look("text").then((answer) => offerScreenText(answer, this.clipboard));
  }

  private zoom(by: 1 | -1): void {
    if (this.viewport.zoom(by)) return;
    showNotice(
      by > 0 ? "The window is too small to zoom in further." : "This is the smallest size that is sharp.",
      true,
    );
  }

  private toggleInverse(): void {
    const isInverse = this.inverseButton.ariaPressed !== "true";
    this.preferences.change({ isInverse });
    this.machine.send({ kind: "inverse", isOn: isInverse });
  }

  private addKeyboardButton(): void {
    const { preferences } = this;
    const panel = byId("keys");
    const show = (isShown: boolean): void => {
      if (isShown && !panel.hasChildNodes()) fillOnScreenKeyboard(panel, this.keyboard);
      panel.hidden = !isShown;
      button.ariaPressed = String(isShown);
    };
    const act = (): void => {
      preferences.change({ showsKeyboard: !preferences.current.showsKeyboard });
      show(preferences.current.showsKeyboard);
    };
    const button = this.bar.addButton({ name: "On-screen keyboard", icon: "keyboard", act });
    show(preferences.current.showsKeyboard);
  }

  private remapKeys(): void {
    showKeySettings(standardKeymap(IS_MAC), this.preferences.current.keys, (keys) => {
      this.preferences.change({ keys });
      this.useKeymap();
      this.bar.fit();
    });
  }

  private useKeymap(): void {
    const { keys } = this.preferences.current;
    // The user's own come first, to be the ones that the bar names.
    this.keymap = { ...keys, ...standardKeymap(IS_MAC), ...keys };
    this.labelKeys(this.keymap);
    const barKey = chordFor(this.keymap, "Bar");
    byId("keyboard").ariaDescription =
      `Every key goes to the machine.${barKey ? ` ${barKey} leaves for the bar.` : ""}`;
  }
}
