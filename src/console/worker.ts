// The worker that holds the machine. The page calls `MachineWorker` and is called back as `Page`.
import { expose, proxy } from "comlink";
import machineUrl from "../../dist/machine/machine.js?url";
import sourcesUrl from "../../dist/machine/sources.json?url";
import { BrowserStore } from "../fs/stores/browser-store.ts";
import { createClock } from "../machine/clock.ts";
import { messageOf } from "../machine/error-message.ts";
import type { Input, Ports } from "../machine/ports.ts";
import type { Answer } from "../machine/protocol/step.ts";
import { importImage, Supervisor } from "../machine/supervisor.ts";
import type { DesktopPort, DisplayPort, SoundPort, WindowText } from "../tv/ports.ts";
import { readPart } from "./band-parts.ts";
import { download } from "./download.ts";
import { callServer } from "./local-server.ts";
import { type LockNotices, WorkerDisk } from "./storage/worker-disk.ts";
import { watchingWindowText } from "./window-watcher.ts";

export interface Page extends DisplayPort, SoundPort, DesktopPort, LockNotices {
  /** The page unpacks the band while the worker starts and compiles the machine. */
  takeBand(): Promise<Uint8Array>;
  showWindowText(window: WindowText): void;
  setUnsavedWork(exists: boolean): void;
  /** The browser gives no storage, so files last only as long as the page. */
  reportNoStorage(why: string): void;
}

/** How the console is set when the machine starts. */
type Setting = Pick<Ports, "screen" | "isInverse" | "band">;

const SAMPLE_FOLDER = "../../bands/sample-disk/";
const samples = import.meta.glob<string>("../../bands/sample-disk/**/*", {
  query: "?raw",
  import: "default",
  eager: true,
});
const sampleDisk = Object.fromEntries(
  Object.entries(samples).map(([path, text]) => [path.slice(SAMPLE_FOLDER.length), text]),
);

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

// Begun without waiting for the page, which is busy with its display. `boot` reports their failures.
let receiveBand: (bytes: Promise<Uint8Array>) => void;
const bandBytes = new Promise<Uint8Array>((resolve) => (receiveBand = resolve));
const loading = importImage(machineUrl, bandBytes, readPart);
const opening = BrowserStore.open();
void Promise.allSettled([loading, opening]);

async function boot(
  page: Page,
  setting: Setting,
  display: DisplayPort,
  isDiskInMemory: boolean,
  disk: WorkerDisk,
): Promise<Supervisor> {
  const store = isDiskInMemory
    ? undefined
    : await opening.catch((error: unknown) => void page.reportNoStorage(messageOf(error)));
  if (store) await disk.acquire(page);
  return Supervisor.boot(await loading, {
    clock: createClock(messageTurns()),
    store,
    mount: disk.folder,
    sources: async () => (await download(sourcesUrl)).json(),
    sampleDisk,
    ...setting,
    display,
    sound: page,
    desktop: page,
    mail: callServer,
    onUnsavedWork: (exists) => page.setUnsavedWork(exists),
  });
}

class MachineWorker {
  /** Whatever is typed during the boot waits here, in order. */
  private supervisor!: Promise<Supervisor>;
  readonly disk = proxy(new WorkerDisk(() => this.supervisor));

  async start(page: Page, setting: Setting, isDiskInMemory: boolean): Promise<void> {
    receiveBand(page.takeBand());
    const display = watchingWindowText(
      page,
      () => this.supervisor,
      (window) => page.showWindowText(window),
    );
    await (this.supervisor = boot(page, setting, display, isDiskInMemory, this.disk));
  }

  async step(step: unknown): Promise<Answer> {
    return (await this.supervisor).step(step);
  }

  async input(input: Input): Promise<void> {
    await (await this.supervisor).input(input);
  }
}

export type { MachineWorker };

expose(new MachineWorker());
