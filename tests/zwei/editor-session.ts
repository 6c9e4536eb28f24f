import { afterAll, beforeAll, expect, test } from "vitest";
import { bootMachine } from "../support/machine.ts";

/** Drives ZMACS in one machine. */
export class Session {
  machine;
  private count = 0;

  /** Keys apart by spaces; `{text}` is typed, `[Name]` is a command run by M-X, and `<L text>` is a click. */
  async run(script: string) {
    for (const [, typed, command, button, on, key] of script.matchAll(
      /\{([^}]*)\}|(?<=^| )\[([A-Z][^\]]*)\]|(?<=^| )<([LMR]2?) ([^>]*)>|(\S+)/g,
    )) {
      if (command) await this.machine.keys("M-X");
      if (button) await this.machine.click(button, on);
      else if (key) await this.machine.keys(key);
      else await this.machine.type(typed ?? `${command}\n`);
    }
  }

  /** Starts afresh in one window, on a new file in a directory of its own. `‸` marks point. */
  async edit(source: string, type = "TEXT") {
    const file = `${this.newDirectory()}CASE.${type}`;
    await this.machine.put(file, source.replace("‸", ""));
    await this.machine.keys("M-Abort Abort");
    await this.machine.eval(`(zwei:call-in-zmacs #'(lambda ()
      (zwei:show-windows (list zwei:*window*))
      (zwei:edit-thing 'zwei:reload)
      (zwei:edit-thing "${file}")
      (zwei:move-point (zwei:make-bp zwei:*interval* ${Math.max(source.indexOf("‸"), 0)}))))`);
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
    expect(expected.includes("‸") ? marked : marked.replace("‸", "")).toBe(expected);
  }

  async sees(...texts: string[]) {
    const screen = await this.machine.screenText();
    for (const text of texts) expect(screen, screen).toContain(text);
  }

  async lacks(text: string) {
    expect(await this.machine.screenText()).not.toContain(text);
  }
}

/** A session for all the tests of a file. */
export function useSession() {
  const session = new Session();
  beforeAll(async () => {
    session.machine = await bootMachine();
    await session.machine.keys("System E");
  });
  afterAll(() => session.machine.stop());
  return session;
}

/** Each row is a text, a script, and the text that it leads to, or a list of what is then on the screen. */
export function testScripts(session: Session, type: string, rows: [string, string, string | string[]][]) {
  test.each(rows)("on %j, %j", async (before, script, after) => {
    await session.edit(before, type);
    await session.run(script);
    await (typeof after === "string" ? session.expectText(after) : session.sees(...after));
  });
}
