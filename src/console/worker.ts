// The worker that holds the machine. The page calls `MachineWorker` and is called back as `Page`.
import { expose } from "comlink";
import bandUrl from "../../dist/machine/band.js?url";
import machineUrl from "../../dist/machine/machine.js?url";
import sourcesUrl from "../../dist/machine/sources.json?url";
import { BrowserStore } from "../fs/stores/browser-store.ts";
import { createClock } from "../machine/clock.ts";
import { messageOf } from "../machine/error-message.ts";
import type { Input, ScreenSize } from "../machine/ports.ts";
import type { Answer } from "../machine/protocol/step.ts";
import { importImage, Supervisor } from "../machine/supervisor.ts";
import type { DisplayPort, SoundPort } from "../tv/ports.ts";

export interface Page extends DisplayPort, SoundPort {
  setUnsavedWork(exists: boolean): void;
  /** The browser gives no storage, so files last only as long as the page. */
  reportNoStorage(why: string): void;
}

const SAMPLE_FOLDER = "../../bands/sample-disk/";
const samples = import.meta.glob<string>("../../bands/sample-disk/**/*", {
  query: "?raw",
  import: "default",
  eager: true,
});
const sampleDisk = Object.fromEntries(
  Object.entries(samples).map(([path, text]) => [path.slice(SAMPLE_FOLDER.length), text]),
);

async function fetchSources(): Promise<Record<string, string>> {
  const response = await fetch(sourcesUrl);
  if (!response.ok) throw new Error(`The system's sources could not be fetched (status ${response.status}).`);
  return (await response.json()) as Record<string, string>;
}

/** A message to oneself runs as soon as other events have, where a timer would wait 4 ms. */
function messageTurns(): (callback: () => void) => void {
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()?.();
  return (callback) => {
    waiting.push(callback);
    port2.postMessage(null);
  };
}

async function boot(page: Page, screen: ScreenSize): Promise<Supervisor> {
  const [image, store] = await Promise.all([
    importImage(machineUrl, bandUrl),
    BrowserStore.open().catch((error: unknown) => void page.reportNoStorage(messageOf(error))),
  ]);
  return Supervisor.boot(image, {
    clock: createClock(messageTurns()),
    store,
    sources: fetchSources,
    sampleDisk,
    screen,
    display: page,
    sound: page,
    onUnsavedWork: (exists) => page.setUnsavedWork(exists),
  });
}

class MachineWorker {
  /** Whatever is typed during the boot waits here, in order. */
  private supervisor!: Promise<Supervisor>;

  async start(page: Page, screen: ScreenSize): Promise<void> {
    await (this.supervisor = boot(page, screen));
  }

  async step(step: unknown): Promise<Answer> {
    return (await this.supervisor).step(step);
  }

  async input(input: Input): Promise<void> {
    await (await this.supervisor).input(input);
  }

  async dropFile(name: string, bytes: Uint8Array): Promise<string> {
    return (await this.supervisor).use((machine) => machine.receiveFile(name, bytes));
  }
}

export type { MachineWorker };

expose(new MachineWorker());
