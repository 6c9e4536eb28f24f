import { expect, onTestFinished } from "vitest";
import { outsideInNode, readImage } from "../../src/host/node-machine.ts";
import type { Input } from "../../src/machine/ports.ts";
import { type Image, Supervisor } from "../../src/machine/supervisor.ts";
import { Client } from "../support/client.ts";

const DIST = new URL("../../dist/", import.meta.url);
let image: Promise<Image> | undefined;

/** A machine that also takes the page's raw input. */
export class Desk extends Client {
  constructor(private readonly supervisor: Supervisor) {
    super((step) => supervisor.step(step));
  }

  /** Sends events all at once, as a fast hand does, and waits until they have had their effect. */
  async input(...events: Input[]): Promise<void> {
    for (const event of events) await this.supervisor.input(event);
    await this.keys("");
  }

  async notifications(): Promise<string> {
    return this.value("(mapcar #'second tv:notification-history)");
  }
}

/** Boots, and runs `forms` once `(win flavor x y width height option...)` is defined. */
export async function bootDesk(forms = "nil"): Promise<Desk> {
  const supervisor = await Supervisor.boot(await (image ??= readImage(DIST)), await outsideInNode(DIST));
  onTestFinished(() => supervisor.stop());
  const desk = new Desk(supervisor);
  await desk.eval(`(defvar seen nil)
    (defun win (flavor x y wd ht &rest options)
      (apply #'make-instance flavor :edges (list x y (+ x wd) (+ y ht)) options))
    ${forms}`);
  expect(await desk.notifications()).toBe("NIL");
  return desk;
}
