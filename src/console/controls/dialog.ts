import { type Action, buttonFor, element, focusMachine } from "../dom.ts";

/** Shows a modal dialog until its Close button or Escape. */
export function showDialog(title: string, contents: readonly Node[], actions: readonly Action[]): HTMLDialogElement {
  const dialog = element("dialog", { ariaLabel: title }, element("h2", {}, title), ...contents);
  const buttons = [...actions, { name: "Close", act: () => dialog.close() }].map(buttonFor);
  dialog.append(element("footer", {}, ...buttons));
  dialog.onclose = () => {
    dialog.remove();
    focusMachine();
  };
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
