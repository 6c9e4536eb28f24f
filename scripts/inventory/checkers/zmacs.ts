import type { Client } from "../../../tests/support/client.ts";
import { askEach, type Checker, lispQuestion, lispText } from "../checker.ts";
import type { Row } from "../checklist.ts";
import { type Dialogue, DIALOGUES, type Probe } from "../zmacs-dialogues.ts";

const HELPERS = `zwei:(progn
  (defun named-command (name)
    (let ((entry (ass #'string-equal name *commands*)))
      (and entry (fboundp (cdr entry)) (cdr entry))))
  (defun context-key-p (comtab keys name)
    (let ((command (loop with binding = (append (comtab-chain comtab) (comtab-chain *zmacs-comtab*))
                         for key in (parse-keys keys)
                         do (setq binding (and (consp binding) (key-binding key binding)))
                         finally (return binding))))
      (and command (symbolp command) (fboundp command)
           (or (equal name "-") (string-equal (command-name command) name)))))
  (defun start-probe (file index)
    (call-in-zmacs #'(lambda ()
                       (show-windows (list *window*))
                       (edit-thing 'reload)
                       (edit-thing file)
                       (move-point (make-bp *interval* index))))))`;

const COMTABS: Readonly<Record<string, string | undefined>> = {
  "": "nil",
  "numeric arguments": "nil",
  "the text window (mouse)": "nil",
  "a buffer group search": "nil",
  "the minibuffer": "zwei:*mini-buffer-comtab*",
  "a completing minibuffer": "zwei:*completing-comtab*",
  "a recursive edit": "zwei:*recursive-edit-comtab*",
};

const contextOf = (row: Row): string => / in (.*)/.exec(row.ref)?.[1] ?? "";
const modeNamed = (name: string): string => `'zwei:${name.replace(/ mode$/, "").replaceAll(" ", "-")}-mode`;

function keyQuestion(row: Row): string {
  const context = contextOf(row);
  // The key that reads a file name in place of a buffer's has that meaning only where one is being read.
  const comtab = row.name === "C-Sh-F" ? "zwei:*buffer-name-comtab*" : COMTABS[context];
  const keys = context.includes("mouse") ? `Mouse-${row.name[0]}-${row.name[1] ?? 1}` : row.name;
  const table = comtab ?? `(get ${modeNamed(context)} 'zwei:mode-comtab)`;
  return `(zwei:context-key-p ${table} ${lispText(keys)} ${lispText(row.owner)})`;
}

function question(row: Row): string {
  if (row.kind === "key") return keyQuestion(row);
  if (row.kind === "mode") return `(get ${modeNamed(row.name)} 'zwei:mode-comtab)`;
  // This command can do no more than the file system can.
  if (row.name === "Create Link") return `(operation-handled-p (fs:user-homedir) :create-link)`;
  return row.kind === "command" ? `(zwei:named-command ${lispText(row.name)})` : (lispQuestion(row) ?? "nil");
}

async function start(machine: Client, source: string): Promise<void> {
  await machine.put("LM:USER;PROBE.LISP", source.replace("‸", ""));
  await machine.keys("Abort Abort");
  await machine.eval(`(zwei:start-probe "LM:USER;PROBE.LISP" ${source.indexOf("‸")})`);
}

async function probe(
  machine: Client,
  { text, lead }: Dialogue,
  key: string,
  [after, outcome]: Probe,
): Promise<boolean> {
  await start(machine, text);
  if (key === "C-Abort") await machine.step({ keys: "C-Sh-E", ms: 50 });
  const script = key === "C-Abort" ? `${key} ${after}` : `${lead} ${key} ${after}`;
  for (const [, typed, keys] of script.matchAll(/\{([^}]*)\}|(\S+)/g)) {
    await (keys ? machine.keys(keys) : machine.type(typed));
  }
  if (outcome instanceof RegExp) return outcome.test(await machine.screenText());
  const { text: result = "", point = 0 } = await machine.step({ editor: true });
  return `${result.slice(0, point)}‸${result.slice(point)}` === outcome;
}

/** Whether a click in the scroll bar, from the middle of a long text, scrolls it. */
async function scrolls(machine: Client, button: string): Promise<boolean> {
  await start(machine, `${"row\n".repeat(100)}‸${"row\n".repeat(300)}`);
  const top = (): Promise<string> => machine.value("(zwei:bp-index (zwei:window-top-bp tv:selected-window))");
  const before = await top();
  for (const x of [200, 0, 0]) await machine.mouse(x, 450);
  await machine.click(button);
  await machine.mouse(200, 450);
  return (await top()) !== before;
}

/** Looks commands, modes and keys up in the editor's tables, and tries the keys that commands read for themselves. */
export const check: Checker = async (rows, machine) => {
  await machine.keys("System E");
  await machine.eval(HELPERS);
  const answers = await askEach(machine, rows.map(question));
  for (const [index, row] of rows.entries()) {
    if (row.kind !== "key") continue;
    const dialogue = DIALOGUES[contextOf(row)];
    const wanted = dialogue?.probes[row.name];
    if (dialogue) answers[index] = wanted !== undefined && (await probe(machine, dialogue, row.name, wanted));
    else if (contextOf(row) === "the scroll bar (mouse)") answers[index] = await scrolls(machine, row.name);
  }
  return answers;
};
