import type { LispObject } from "../lisp/data/value.ts";

/** The text of a whole file on its way between engines, without the cost of a Lisp string. */
export class FileText implements LispObject {
  /** @param text Plain Unicode, with "\n" for line ends. */
  constructor(readonly text: string) {}

  get typeName(): string {
    return "fs:file-text";
  }

  printLabel(): string {
    return `${this.text.length} characters`;
  }
}
