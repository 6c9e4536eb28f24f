// Taking what is on the screen away, as text or as a picture.
import { fromBase64 } from "../../machine/protocol/base64.ts";
import type { Answer } from "../../machine/protocol/step.ts";
import type { SystemClipboard } from "../clipboard.ts";
import { saveAs } from "../desktop.ts";
import { element } from "../dom.ts";
import { showNotice } from "../notice.ts";
import { showDialog } from "./dialog.ts";

/** Shows the screen's text as the browser's own, where any part can be selected. */
export function offerScreenText({ text, error }: Answer, clipboard: SystemClipboard): void {
  if (text === undefined) return showNotice(`The screen could not be read. ${error}`);
  const field = element("textarea", { value: text, readOnly: true, wrap: "off", ariaLabel: "The screen's text" });
  const copy = (): void => {
    const part = text.slice(field.selectionStart, field.selectionEnd);
    dialog.close();
    clipboard.write(part || text);
  };
  const dialog = showDialog(
    "Copy from the screen",
    [element("p", {}, "Select what you want, or nothing to copy it all."), field],
    [{ name: "Copy", act: copy }],
  );
  dialog.className = "wide";
  field.setSelectionRange(0, 0);
  field.scrollTop = 0;
}

export function saveScreenshot({ base64, error }: Answer): void {
  const bytes = base64 && fromBase64(base64);
  if (!bytes) return showNotice(`No screenshot was taken. ${error}`);
  const localTime = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  saveAs(`hornet-${localTime.toISOString().slice(0, 19).replace(/[T:]/g, "-")}.png`, bytes);
}
