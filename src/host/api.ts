// What `import "hornet"` gives.
import { type Hornet, hornetOver } from "../machine/hornet.ts";
import type { Image } from "../machine/supervisor.ts";
import { bootInNode, readImage } from "./node-machine.ts";

export type { Hornet, Step } from "../machine/hornet.ts";
export type { Answer, SentFile } from "../machine/protocol/step.ts";

export interface BootOptions {
  /** A folder that keeps the machine's files. Without one they are in memory. */
  readonly disk?: string;
  /** A directory to show as host HOST:. */
  readonly mount?: string;
  /** The saved band to boot, in place of the current one. */
  readonly band?: string;
  /** In pixels; 1024 by 768 unless given. */
  readonly screen?: { readonly width: number; readonly height: number };
}

/** This file runs as dist/api/node.js. */
const DIST = new URL("..", import.meta.url);
let image: Promise<Image> | undefined;

/** Boots a machine in this process, which it keeps alive until `stop`. Several machines share nothing. */
export async function boot(options: BootOptions = {}): Promise<Hornet> {
  const { disk, mount, band, screen } = options;
  const onTakenOver = (): void => void hornet.stop();
  const supervisor = await bootInNode(DIST, disk, {
    image: (image ??= readImage(DIST)),
    mount,
    band,
    screen,
    onTakenOver,
  });
  const hornet = hornetOver(
    (step) => supervisor.step(step),
    () => supervisor.close(),
  );
  return hornet;
}
