// What `import "hornet"` gives.
import { type Hornet, hornetOver } from "../machine/hornet.ts";
import { type Image, Supervisor } from "../machine/supervisor.ts";
import { outsideInNode, readImage } from "./node-machine.ts";

export type { Hornet, Step } from "../machine/hornet.ts";
export type { Answer, SentFile } from "../machine/protocol/step.ts";

export interface BootOptions {
  /** A folder that keeps the machine's files. Without one they are in memory. */
  readonly disk?: string;
  /** In pixels; 1024 by 768 unless given. */
  readonly screen?: { readonly width: number; readonly height: number };
}

/** This file runs as dist/api/node.js. */
const DIST = new URL("..", import.meta.url);
let image: Promise<Image> | undefined;

/** Boots a machine in this process, which it keeps alive until `stop`. Several machines share nothing. */
export async function boot(options: BootOptions = {}): Promise<Hornet> {
  const outside = await outsideInNode(DIST, options.disk);
  const screen = options.screen ?? outside.screen;
  const supervisor = await Supervisor.boot(await (image ??= readImage(DIST)), { ...outside, screen });
  return hornetOver(
    (step) => supervisor.step(step),
    () => supervisor.stop(),
  );
}
