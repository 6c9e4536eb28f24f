import { onTestFinished, TestRunner } from "vitest";
import { outsideInNode, readImage } from "../../src/host/node-machine.ts";
import { type Image, type Outside, Supervisor } from "../../src/machine/supervisor.ts";
import { Client } from "./client.ts";

const DIST = new URL("../../dist/", import.meta.url);
let image: Promise<Image> | undefined;

export class TestMachine extends Client {
  constructor(
    step: Client["step"],
    readonly stop: () => void,
  ) {
    super(step);
  }
}

/** Boots the built machine in this process. Inside a test it stops when the test ends; otherwise call `stop`. */
export async function bootMachine(diskFolder?: string, more: Partial<Outside> = {}): Promise<TestMachine> {
  const supervisor = await Supervisor.boot(await (image ??= readImage(DIST)), {
    ...(await outsideInNode(DIST, diskFolder)),
    ...more,
  });
  const stop = (): void => supervisor.stop();
  if (TestRunner.getCurrentTest()) onTestFinished(stop);
  return new TestMachine((step) => supervisor.step(step), stop);
}
