import { setTimeout as pause } from "node:timers/promises";
import { decode } from "fast-png";
import type { Page } from "playwright-core";
import type { Point } from "../../src/console/pointer-offset.ts";
import { Client, resultPath } from "./client.ts";

export type Button = "left" | "middle" | "right";

/** Longer than the machine waits for a second click. */
const CLICK_PAUSE_MS = 260;
const PATIENCE_MS = 20_000;

/** The page in a browser. It is worked with real key and mouse events; `machine` is for looking. */
export class Tab {
  readonly machine: Client;
  /** The host's pointer, in pixels of the machine's screen. */
  private pointer?: Point;

  constructor(readonly page: Page) {
    this.machine = new Client((step) => page.evaluate((sent) => window.hornet.step(sent), step));
  }

  /** Loads the page, or loads it again, and waits until the machine is up. */
  async load(url = this.page.url()): Promise<void> {
    this.pointer = undefined;
    await (url === this.page.url() ? this.page.reload() : this.page.goto(url));
    await this.machine.screenText();
  }

  /** Presses keys of the host's keyboard, named as Playwright does and apart by spaces: "F1 e Control+x". */
  async press(keys: string): Promise<void> {
    for (const key of keys.split(" ")) await this.page.keyboard.press(key);
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text);
  }

  /** Waits until the screen shows all the texts, in any letter case, and gives its whole text. */
  sees(...texts: string[]): Promise<string> {
    return this.awaitScreen(`show ${texts.join(" and ")}`, (shown) => texts.every((text) => holds(shown, text)));
  }

  seesNo(text: string): Promise<string> {
    return this.awaitScreen(`lose ${text}`, (shown) => !holds(shown, text));
  }

  /** Moves the pointer so that the machine's mouse comes to a pixel, or to a text once it shows. */
  async moveTo(target: Point | string): Promise<void> {
    if (typeof target === "string") await this.sees(target);
    const goal = typeof target === "string" ? await this.point(`(si:find-on-screen ${lispString(target)})`) : target;
    const { scale, ...size } = await this.page.$eval("canvas", (canvas) => ({
      x: canvas.width,
      y: canvas.height,
      scale: canvas.getBoundingClientRect().width / canvas.width,
    }));
    const mouse = await this.point("(values tv:mouse-x tv:mouse-y)");
    // After a warp the machine's mouse is at an offset, which shrinks in proportion towards the edge ahead.
    const along = (axis: "x" | "y"): number => {
      if (!this.pointer) return goal[axis];
      if (goal[axis] === mouse[axis]) return this.pointer[axis];
      const edge = goal[axis] > mouse[axis] ? size[axis] - 1 : 0;
      return Math.round(edge - ((edge - this.pointer[axis]) * (edge - goal[axis])) / (edge - mouse[axis]));
    };
    this.pointer = { x: along("x"), y: along("y") };
    await this.page.mouse.move(this.pointer.x * scale, this.pointer.y * scale);
    await this.machine.screenText();
  }

  /** Clicks on a pixel or a text, or else where the machine's mouse is. */
  async click(button: Button, target?: Point | string, clickCount = 1): Promise<void> {
    if (target) await this.moveTo(target);
    const { mouse } = this.page;
    // Sent together, so that a slow computer does not pull a double click apart.
    const counts = Array.from({ length: clickCount }, (_, index) => ({ button, clickCount: index + 1 }));
    await Promise.all(counts.flatMap((each) => [mouse.down(each), mouse.up(each)]));
    await pause(CLICK_PAUSE_MS);
    await this.machine.screenText();
  }

  /** Clicks a key of the bar. */
  async pressBarKey(name: string): Promise<void> {
    await this.page
      .getByRole("toolbar")
      .getByRole("button", { name: new RegExp(`^${name}`) })
      .click();
    this.pointer = undefined;
  }

  /** Drags files of this computer onto the page, as its window system would. */
  async drop(...files: string[]): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      const data = { items: [], files, dragOperationsMask: 1 };
      await session.send("Input.dispatchDragEvent", { type, x: 300, y: 200, data });
    }
    await session.detach();
  }

  /** Saves the browser's window as test-results/NAME.png, and gives its pixels. */
  async screenshot(name: string): Promise<ReturnType<typeof decode>> {
    await this.machine.screenText();
    await this.page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
    return decode(await this.page.screenshot({ path: resultPath(`${name}.png`) }));
  }

  private async point(form: string): Promise<Point> {
    const [x, y] = (await this.machine.eval(form)).map(Number);
    if (y === undefined) throw new Error(`${form} gave no place on the screen.`);
    return { x, y };
  }

  private async awaitScreen(goal: string, isMet: (shown: string) => boolean): Promise<string> {
    for (const deadline = Date.now() + PATIENCE_MS; ; await pause(30)) {
      const { text = "", error } = await this.machine.step({ screen: "text", ms: 200 });
      if (isMet(text)) return text;
      if (Date.now() > deadline) throw new Error(`The screen did not ${goal}. It has:\n${error ?? text}`);
    }
  }
}

const holds = (shown: string, text: string): boolean => shown.toLowerCase().includes(text.toLowerCase());

const lispString = (text: string): string => `"${text.replace(/["/]/g, "/$&")}"`;
