import { askEach, type Checker, lispQuestion, lispText } from "../checker.ts";
import type { Row } from "../checklist.ts";

const HELPERS = `
(defvar *condition-names* nil)
(do-all-symbols (symbol)
  (let ((description (get symbol 'eh:signal-description)))
    (when description
      (setq *condition-names* (append (list symbol) (second description) *condition-names*)))))

(defun condition-known-p (name)
  (or (memq name *condition-names*)
      (and (si:flavor-defined-p name)
           (loop for each in (cons name (si:flavor-all-dependents name))
                 thereis (si:flavor-subtypep each 'condition)))))

(defun handled-under-p (flavor operation)
  "True if FLAVOR handles OPERATION or requires it, or one built on it handles it."
  (or (memq operation (cdr (assq :required-methods (subset #'consp (si:flavor-options flavor)))))
      (loop for each in (cons flavor (si:flavor-all-dependents flavor))
            thereis (ignore-errors (si:get-flavor-handler-for each operation)))))

(defun handled-by-a-stream-p (operation)
  (or (handled-under-p 'si:stream operation)
      (loop for stream in (list tv:initial-lisp-listener
                                (make-string-input-stream "")
                                (make-string-output-stream))
            thereis (send stream :operation-handled-p operation))))

(defun formats-p (control &rest arguments)
  (stringp (apply #'format nil control arguments)))
`;

const BRACKETED = ['"~(~)"', '"~[~;~]" 0', '"~{~A~}" nil', '"~<~>"', '"~→~←"'];
const ARGUMENTS: Readonly<Record<string, string>> = { "~?": '"" nil', "~q": "'ignore" };

/** A directive is tried out, as FORMAT refuses one that it does not know. */
function directiveQuestion(name: string): string {
  const control = name === "~<newline>" ? "~\n" : name;
  const use = BRACKETED.find((each) => each.includes(control));
  return `(formats-p ${use ?? `${lispText(control)} ${ARGUMENTS[name] ?? "65"}`})`;
}

function question(row: Row): string {
  const { kind, name, owner } = row;
  if (kind === "format-directive") return directiveQuestion(name);
  if (kind === "condition") return `(condition-known-p '${name})`;
  if (kind === "operation" && owner === "si:stream") return `(handled-by-a-stream-p ${name})`;
  if (kind === "operation") return `(handled-under-p '${owner} ${name})`;
  return lispQuestion(row) ?? "nil";
}

export const check: Checker = async (rows, machine) => {
  await machine.eval(HELPERS);
  return askEach(machine, rows.map(question));
};
