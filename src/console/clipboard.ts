import { messageOf } from "../machine/error-message.ts";
import { IS_MAC } from "./keys/keyboard.ts";
import { showNotice } from "./notice.ts";

export const PASTE_KEY = IS_MAC ? "Command-V" : "Ctrl-Shift-V";

/** The old way to copy. It needs no permission or secure address, but works only while the user acts. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
  };
  document.addEventListener("copy", fill);
  const isDone = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return isDone;
}

/** The clipboard of the user's computer. */
export class SystemClipboard {
  /** What the browser would not take. Some take text only just after certain keys, so it is offered again. */
  private refused?: string;

  constructor(
    isForMachine: (event: Event) => boolean,
    private readonly onPaste: (text: string) => void,
  ) {
    addEventListener("paste", (event) => {
      if (!isForMachine(event)) return;
      event.preventDefault();
      onPaste(this.refused ?? event.clipboardData?.getData("text/plain") ?? "");
    });
    for (const type of ["keyup", "pointerup"]) {
      addEventListener(type, () => this.refused !== undefined && this.write(this.refused));
    }
    // The user may copy something newer elsewhere.
    addEventListener("blur", () => (this.refused = undefined));
  }

  write(text: string): void {
    this.refused = undefined;
    const fallBack = (): void => {
      if (document.hasFocus() && !copyByCommand(text)) this.refused ??= text;
    };
    if (isSecureContext) navigator.clipboard.writeText(text).catch(fallBack);
    else fallBack();
  }

  /** Pastes without the browser's own key, for which it may ask leave. */
  async paste(): Promise<void> {
    try {
      this.onPaste(this.refused ?? (await navigator.clipboard.readText()));
    } catch (error) {
      showNotice(`The browser did not hand over the clipboard. Press ${PASTE_KEY} instead.\n${messageOf(error)}`);
    }
  }
}
