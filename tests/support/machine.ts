import { onTestFinished, TestRunner } from "vitest";
import { bootInNode } from "../../src/host/node-machine.ts";
import { Client } from "./client.ts";

export class TestMachine extends Client {
  constructor(
    step: Client["step"],
    readonly stop: () => void,
  ) {
    super(step);
  }
}

/** Boots the built machine in this process. Inside a test it stops when the test ends; otherwise call `stop`. */
export async function bootMachine(diskFolder?: string): Promise<TestMachine> {
  const supervisor = await bootInNode(new URL("../../dist/", import.meta.url), diskFolder);
  const stop = (): void => supervisor.stop();
  if (TestRunner.getCurrentTest()) onTestFinished(stop);
  return new TestMachine((step) => supervisor.step(step), stop);
}
