import type { Client } from "../../tests/support/client.ts";
import type { Row } from "./checklist.ts";

/** What `checkers/NAME.ts` exports as `check`: for each row, whether the freshly booted machine implements it. */
export type Checker = (rows: readonly Row[], machine: Client) => Promise<boolean[]>;

const FORMS_PER_STEP = 500;

/** TEXT as a string in the traditional syntax. */
export const lispText = (text: string): string => `"${text.replace(/["/]/g, "/$&")}"`;

/**
 * Whether each form is true. One that cannot be read, or signals an error, is false.
 * A call of a function on constants is quickest, as it needs no compiling.
 */
export async function askEach(machine: Client, forms: readonly string[]): Promise<boolean[]> {
  let answers = "";
  for (let start = 0; start < forms.length; start += FORMS_PER_STEP) {
    const texts = forms.slice(start, start + FORMS_PER_STEP).map(lispText);
    const printed = await machine.value(`
      (with-output-to-string (answers)
        (dolist (text '(${texts.join(" ")}))
          (princ (if (ignore-errors (eval (read-from-string text))) 1 0) answers)))`);
    answers += printed.slice(1, -1);
  }
  return Array.from(answers, (answer) => answer === "1");
}

/** The form that asks about a row of a kind that all the Lisp checklists share, or `undefined` for other kinds. */
export function lispQuestion({ kind, name, owner }: Row): string | undefined {
  switch (kind) {
    case "function":
    case "macro":
    case "special-form":
      return `(fboundp '${name})`;
    case "variable":
      return `(si:special-variable-p '${name})`;
    case "flavor":
      return `(si:flavor-defined-p '${name})`;
    case "operation":
      return `(si:get-flavor-handler-for '${owner} ${name})`;
    case "init-option":
      return `(flavor-allows-init-keyword-p '${owner} ${name})`;
    case "instance-variable":
      return `(memq '${name} (si:flavor-all-instance-variables '${owner}))`;
    case "resource":
      return `(get '${name} 'defresource)`;
    default:
      return undefined;
  }
}
