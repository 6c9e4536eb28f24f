import type { Client } from "../../../tests/support/client.ts";
import { askEach, type Checker, lispQuestion, lispText } from "../checker.ts";
import type { Row } from "../checklist.ts";
import { buttonHasMeaning, menusOffer } from "../zmail-menus.ts";

const DATE = "10 March 1983 09:00-EST";

const HELPERS = `
  (defun mail-comtabs () (list zwei:*zmail-comtab* zwei:*draft-comtab* zwei:*msg-edit-comtab* zwei:*zmacs-comtab*))
  (defun named-p (command name) (and command (symbolp command) (fboundp command) (equalp (zwei:command-name command) name)))
  (defvar mail-commands
          (loop for comtab in (butlast (mail-comtabs)) append (zwei:available-commands (zwei:comtab-chain comtab))))
  (defun command-p (name)
    (or (ass #'equalp name mail-commands)
        (loop for (nil command) in zwei:*help-options* thereis (named-p command name))))
  (defun key-runs-p (keys name)
    (loop for comtab in (mail-comtabs)
          thereis (loop with binding = (zwei:comtab-chain comtab)
                        for key in (zwei:parse-keys keys)
                        do (setq binding (and (listp binding) (zwei:key-binding key binding)))
                        finally (return (named-p binding name)))))
  (defun help-runs-p (key name) (named-p (second (assq (aref key 0) zwei:*help-options*)) name))
  (defun field-parsed-p (name property)
    (let ((stored (zwei:%make-stored (format nil "~A: ${DATE}~2%text" name))))
      (get (locf (zwei:msg-status (zwei:stored-msg stored nil))) property)))
  (defun option-kept-p (name)
    (let ((buffer (zwei:make-file-zmail-buffer (zwei:mail-pathname (gensym)) :babyl)))
      (send buffer :set-option name "5")
      (zwei:kill-zmail-buffer buffer)
      (equal (zwei:%mail-file-option (zwei:%read-mail-file (send buffer :contents)) name) "5")))
  (defun format-written-p (format)
    (let ((buffer (zwei:make-file-zmail-buffer (zwei:mail-pathname (gensym)) format)))
      (zwei:kill-zmail-buffer buffer)
      (send buffer :add-msgs (list zwei:*msg*))
      (if (eq format :text)
          (string-search "topic-amber" (fs:file-text-string (fs:%decode-text (send buffer :contents))))
        (eq (zwei:%contents-format (send buffer :contents)) format))))`;

const message = (status: string, subject: string, date: string, body: string): string =>
  `\f\n${status}\n*** EOOH ***\nDate: ${date}\nFrom: ann\nSubject: ${subject}\n\n${body}\x1f`;

const LAST_STATUS = "0, answered, deleted, filed, forwarded, recent, redistributed,,";
const MAIL = [
  "BABYL OPTIONS:\nVersion: 5\n\x1f",
  message("0,, garden,", "topic-amber", DATE, "row\n".repeat(100)),
  message("0, unseen,,", "filler", DATE, "").repeat(80),
  message("0, unseen,,", "unread", DATE, ""),
  message(LAST_STATUS, "last", "no date", ""),
].join("");

/** Rows that are told by what the screen shows after some keys, or a click. They are tried in this order. */
const SIGHTS: [name: RegExp, step: object, shown: (name: string) => RegExp][] = [
  [/^(Select ZMail|System M)$/, { keys: "System M" }, () => /Get New Mail/],
  [/^ZMAIL.INIT$/, { keys: "G" }, () => /No\. +Time/],
  [/^Mode Line \/ (--More Below--|Keywords)$/, { keys: "1 J" }, () => /\{garden\} --More Below--/],
  [/^Summary Window \/ More Below$/, { keys: "." }, () => /^ *More Below/m],
  [/^Mode Line \/ --More Above and Below--$/, { keys: "Space" }, () => /--More Above and Below--/],
  [/^Mode Line \/ --More Above--$/, { keys: "M->" }, () => /--More Above--/],
  [/^Help Help$/, { keys: "Help Help" }, () => /What do these keys do/],
  [/^Summary Window \/ More Above$/, { keys: "Abort Z J" }, () => /^ *More Above/m],
  [/^unseen$/, { keys: "." }, () => /82-.*unread/],
  [/^[a-z-]+$/, { keys: "." }, (name) => new RegExp(`83/83 \\(.*${name}`)],
  [/\(left button\)$/, { click: "L", on: "unread" }, () => /82\/83/],
  [/^Summary Line .*\(middle button\)$/, { click: "M", on: "unread" }, () => /82D/],
  [/^Draft file$/, { keys: "M x C-X C-W Return C-X C-R Return" }, () => /To: x\n/],
];

async function sightings(machine: Client, rows: readonly Row[]): Promise<Map<Row, boolean>> {
  const answers = new Map<Row, boolean>();
  for (const [pattern, step, shown] of SIGHTS) {
    await machine.step(step);
    const screen = await machine.screenText();
    for (const row of rows) {
      if (!answers.has(row) && !lispQuestion(row) && pattern.test(row.name))
        answers.set(row, shown(row.name).test(screen));
    }
  }
  await machine.keys("Abort 1 J");
  return answers;
}

function keyQuestion({ name, owner }: Row): string {
  if (/^Help .$/.test(name)) return `(help-runs-p ${lispText(name.slice(-1))} ${lispText(owner)})`;
  const [, prefix] = /^(.*)0\.\./.exec(name) ?? [];
  const keys = prefix === undefined ? [name] : [..."0123456789"].map((digit) => prefix + digit);
  return `(and ${keys.map((each) => `(key-runs-p ${lispText(each)} ${lispText(owner)})`).join(" ")})`;
}

function question(row: Row): string {
  const { kind, name } = row;
  const questions: Record<string, string | undefined> = {
    command: `(command-p ${lispText(name)})`,
    key: keyQuestion(row),
    header: `(field-parsed-p ${lispText(name)} :${name === "Re" ? "subject" : name})`,
    "babyl-option": `(option-kept-p ${lispText(name)})`,
    "file-format": `(format-written-p :${name})`,
  };
  return lispQuestion(row) ?? questions[kind] ?? "nil";
}

export const check: Checker = async (rows, machine) => {
  await machine.put("LM:USER;BABYL.TEXT", MAIL);
  await machine.put("LM:USER;ZMAIL.INIT", "(setq zwei:*default-summary-template* '(:date :time :subject t))");
  await machine.eval(HELPERS);
  const answers = await sightings(machine, rows);
  for (const row of rows) {
    const [, item, button] = /^([^/]+) \((\w+) button\)$/.exec(row.name) ?? [];
    if (item) answers.set(row, await buttonHasMeaning(machine, item, button));
  }
  const items = rows.filter((row) => row.kind === "menu-item" && !answers.has(row)).map(({ name }) => name);
  const offered = await menusOffer(machine, items);
  const asked = await askEach(machine, rows.map(question));
  return rows.map(
    (row, i) => answers.get(row) ?? (row.kind === "menu-item" ? offered.get(row.name) === true : asked[i]),
  );
};
