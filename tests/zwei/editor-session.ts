import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

/** The buffer's text; or texts on the screen; or other things that must all hold. */
export type Outcome =
  | string
  | string[]
  | {
      /** Part of the buffer's text, with point. */
      at?: string;
      sees?: string;
      lacks?: string;
      /** Patterns that the screen has in this order. */
      order?: string[];
      /** A form in package ZWEI, whose value `is`. */
      lisp?: string;
      /** A file, whose text `is`. */
      file?: string;
      is?: string;
      /** Part of a hardcopy or a download. */
      printed?: string;
    };

/** A text, what is done to it, and what comes of that. */
export type Script = [before: string, script: string, after: Outcome];

const START_AFRESH = `
  (defvar *settings* (mapcar #'(lambda (variable) (cons variable (symeval variable)))
                             (list* 'zwei:text-mode-hook 'zwei:lisp-mode-hook 'fs:*file-type-mode-alist*
                                    'zwei:*abbrevs* 'zwei:*point-pdl* zwei:*variables*)))
  (defun start-afresh (file index)
    (loop for (variable . value) in *settings* do (set variable value))
    (zwei:call-in-zmacs #'(lambda ()
                            (unless (equal (zwei:shown-windows) (zwei:frame-windows 1))
                              (zwei:show-windows (zwei:frame-windows 1)))
                            (send zwei:*interval* :set-minor-modes nil)
                            (zwei:edit-thing 'zwei:reload)
                            (zwei:edit-thing file)
                            (zwei:move-point (zwei:make-bp zwei:*interval* index)))))`;

/** Drives ZMACS in one machine. */
export class Session {
  machine;
  private count = 0;

  /**
   * Keys apart by spaces. `{text}` is typed, `[Name]` is a command run by M-X, `<L text>` is a click, `«form»` is
   * evaluated in package ZWEI, and `⟦NAME text⟧` makes a file. `DIR;` stands for the test's own directory.
   */
  async run(script: string) {
    const steps = /\{([^}]*)\}|(?<=^| )\[([A-Z][^\]]*)\]|(?<=^| )<([LMR]2?) ([^>]*)>|«([^»]*)»|⟦(\S+) ([^⟧]*)⟧|(\S+)/g;
    for (const [, typed, command, button, on, form, file, text, key] of this.inDirectory(script).matchAll(steps)) {
      if (command) await this.machine.keys("M-X");
      if (button) await this.machine.click(button, on);
      else if (form) await this.value(form);
      else if (file) await this.machine.put(this.fileName(file), text);
      else if (key) await this.machine.keys(key);
      else await this.machine.type(typed ?? `${command}\n`);
    }
  }

  /** Starts afresh in one window, on a new file in a directory of its own. `‸` marks point. */
  async edit(source: string, type = "TEXT") {
    const file = `${this.newDirectory()}CASE.${type}`;
    await this.machine.put(file, source.replace("‸", ""));
    await this.machine.keys("M-Abort Abort");
    await this.machine.eval(`(start-afresh "${file}" ${Math.max(source.indexOf("‸"), 0)})`);
  }

  value(form: string) {
    return this.machine.value(`zwei:${this.inDirectory(form)}`);
  }

  async expect(outcome: Outcome) {
    if (typeof outcome === "string") return this.expectText(outcome);
    if (Array.isArray(outcome)) return this.sees(...outcome);
    const { at, lacks, lisp, file, printed, sees, order, is } = outcome;
    const marked = at && (await this.marked());
    if (at) expect(marked, marked.slice(Math.max(marked.indexOf("‸") - 200, 0)).slice(0, 300)).toContain(at);
    if (lacks) await this.lacks(lacks);
    if (sees) await this.sees(sees);
    const screen = order && (await this.screen());
    if (order) expect(screen, screen).toMatch(new RegExp(order.join("[^]*")));
    if (lisp) expect(await this.value(lisp)).toBe(is);
    if (file) expect(await this.machine.get(this.fileName(file))).toBe(is);
    if (printed) expect((await this.machine.outbox()).map(({ text }) => text).join()).toContain(printed);
  }

  private inDirectory(text: string) {
    return text.replaceAll("DIR;", this.directory).replaceAll("DIR.", this.directory.replace(";", "."));
  }

  private fileName(name: string) {
    return name.includes(":") ? this.inDirectory(name) : this.directory + name;
  }

  get directory() {
    return `LM:T${this.count};`;
  }

  newDirectory() {
    this.count++;
    return this.directory;
  }

  /** The text, with `‸` at point. */
  async marked() {
    const { text, point } = await this.machine.editor();
    return [...text].toSpliced(point, 0, "‸").join("");
  }

  async expectText(expected: string) {
    const marked = await this.marked();
    expect(expected.includes("‸") ? marked : marked.replace("‸", ""), marked).toBe(expected);
  }

  /** Without the who line's clock, whose digits would match a number now and then. */
  private async screen() {
    return (await this.machine.screenText()).replace(/\n[\d/]{8} [\d:]{8}(?=.*\n?$)/, "\n");
  }

  async sees(...texts: string[]) {
    const screen = await this.screen();
    for (const text of texts) expect(screen, screen).toContain(text);
  }

  async lacks(text: string) {
    expect(await this.screen()).not.toContain(text);
  }
}

/** A session for all the tests of a file. */
export function useSession() {
  const session = new Session();
  beforeAll(async () => {
    session.machine = await bootMachine();
    await session.machine.keys("System E");
    await session.machine.eval(START_AFRESH);
  });
  afterAll(() => session.machine.stop());
  return session;
}

export function testScripts(session: Session, type: string, scripts: Script[]) {
  test.each(scripts)("on %j, %j", async (before, script, after) => {
    await session.edit(before, type);
    await session.run(script);
    await session.expect(after);
  });
}
