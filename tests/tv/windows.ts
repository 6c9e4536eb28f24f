import { expect, onTestFinished } from "vitest";
import { bootInNode } from "../../src/host/node-machine.ts";
import type { Input } from "../../src/machine/ports.ts";
import { Client } from "../support/client.ts";

/** A machine that also takes the page's raw input. */
export class Desk extends Client {
  constructor(private readonly supervisor: Awaited<ReturnType<typeof bootInNode>>) {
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
  const supervisor = await bootInNode(new URL("../../dist/", import.meta.url));
  onTestFinished(() => supervisor.stop());
  const desk = new Desk(supervisor);
  await desk.eval(`(defvar seen nil)
    (defun win (flavor x y wd ht &rest options)
      (apply #'make-instance flavor :edges (list x y (+ x wd) (+ y ht)) options))
    ${forms}`);
  expect(await desk.notifications()).toBe("NIL");
  return desk;
}
