import { askEach, lispText, type Checker } from "./checker.ts";
import type { Row } from "./checklist.ts";

/** The machine's keys for those of the manuals. A PC's key is what the page makes of it, but Help stands in for F1. */
const KEY_NAMES: Readonly<Record<string, string>> = {
  Uparrow: "Up",
  Downarrow: "Down",
  Leftarrow: "Left",
  Rightarrow: "Right",
  Escape: "Altmode",
  Linefeed: "Line",
  F1: "Help",
  F2: "Network",
  F3: "Status",
  F6: "Clear-Input",
  F7: "Clear-Screen",
  F8: "Break",
  PgUp: "Abort",
  PgDn: "Resume",
  "C-PgDn": "C-Resume",
};

const HELPERS = `zwei:(progn
  (defun working-command (style name)
    (let ((command (send style :command-named name)))
      (and command (fboundp command) (not (get command 'absent-p)) command)))
  (defun bound-to-p (style label keys name)
    (let* ((*style* style)
           (mode (and label (or (send style :mode-named label) (ferror nil "No such mode."))))
           (comtabs (append (and mode (comtab-chain (send style :mode-comtab mode)))
                            (comtab-chain (send style :comtab))))
           (keys (send style :parse-keys keys))
           (command (keys-command keys comtabs)))
      (and (working-command style name)
           (if command
               (string-equal (command-name command) name)
             (and (null (rest keys)) (consp (key-binding (first keys) comtabs)) (string-search "Prefix" name)))))))`;

function question({ kind, name, owner }: Row, style: string): string {
  switch (kind) {
    case "command":
      return `(zwei:working-command ${style} ${lispText(name)})`;
    case "mode":
      return `(send ${style} :mode-named ${lispText(name)})`;
    case "variable":
      return `(send ${style} :variable-named ${lispText(name)})`;
    default: {
      const [, label, keys] = /^(?:([\w-]{2,}): )?(.*)$/.exec(name) as RegExpExecArray;
      const spelt = keys.split(" ").map((key) => KEY_NAMES[key] ?? key);
      return `(zwei:bound-to-p ${style} ${label ? lispText(label) : "nil"} ${lispText(spelt.join(" "))} ${lispText(owner)})`;
    }
  }
}

/** Asks a style for its commands, modes and variables by name, and looks its keys up in its comtabs. */
export const styleChecker =
  (styleName: string): Checker =>
  async (rows, machine) => {
    await machine.eval(HELPERS);
    const style = `(zwei:find-style ${lispText(styleName)})`;
    return askEach(
      machine,
      rows.map((row) => question(row, style)),
    );
  };
