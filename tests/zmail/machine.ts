import { onTestFinished } from "vitest";
import { outsideInNode, readImage } from "../../src/host/node-machine.ts";
import { Supervisor } from "../../src/machine/supervisor.ts";
import { Client } from "../support/client.ts";
import { raw } from "./samples.ts";

export const [PRIMARY, INBOX, OUTBOX] = ["BABYL", "MAIL", "OUTBOX"].map((name) => `LM:USER;${name}.TEXT`);

const DIST = new URL("../../dist/", import.meta.url);
let image;

class MailMachine extends Client {
  constructor(readonly supervisor) {
    super((step) => supervisor.step({ ms: 60_000, ...step }));
  }

  stop() {
    this.supervisor.stop();
  }

  drop(name, text) {
    return this.supervisor.use((machine) => machine.receiveFile(name, raw(text)));
  }

  putBytes(file, text) {
    return this.step({ put: file, base64: Buffer.from(text, "latin1").toString("base64") });
  }

  async bytes(file) {
    return Buffer.from((await this.step({ get: file })).base64, "base64").toString("latin1");
  }

  /** The words of the bodies that `letter` made, in the order of a file. */
  async bodies(file = PRIMARY) {
    return (await this.step({ get: file })).text?.match(/(?<=body-)\w+/g) ?? [];
  }

  /** Takes steps written as "L:Do It" for a click, ">text" for a line that is typed, or else as keys. Gives the screen. */
  async do(...steps) {
    for (const step of steps) {
      const [, button, on] = /^([LMR]):(.*)/.exec(step) ?? [];
      await (button ? this.click(button, on) : step[0] === ">" ? this.type(`${step.slice(1)}\n`) : this.keys(step));
    }
    return this.screenText();
  }

  /** The words of the subjects in the summary. */
  async listed(...steps) {
    return (await this.do(...steps)).match(/(?<=^.{6}[-:AD] .*topic-)\w+/gm) ?? [];
  }
}

/** A machine that stops with the test. `ports` may have a `store` and a `mail` account. */
export async function boot(ports = {}) {
  const supervisor = await Supervisor.boot(await (image ??= readImage(DIST)), {
    ...(await outsideInNode(DIST)),
    ...ports,
  });
  onTestFinished(() => supervisor.stop());
  return new MailMachine(supervisor);
}
