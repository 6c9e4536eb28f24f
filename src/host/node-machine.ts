import { readFile } from "node:fs/promises";
import { DirectoryStore } from "../fs/stores/directory-store.ts";
import { createClock } from "../machine/clock.ts";
import { importImage, Supervisor } from "../machine/supervisor.ts";

const SCREEN = { width: 1024, height: 768 };

/** Boots the machine that was built into `dist`, with its files in `diskFolder` or else in memory. */
export async function bootInNode(dist: URL, diskFolder?: string): Promise<Supervisor> {
  const built = (name: string): URL => new URL(`machine/${name}`, dist);
  return Supervisor.boot(await importImage(built("machine.js").href, built("band.js").href), {
    clock: createClock(setImmediate),
    screen: SCREEN,
    store: diskFolder === undefined ? undefined : await DirectoryStore.open(diskFolder),
    sources: async () => JSON.parse(await readFile(built("sources.json"), "utf8")) as Record<string, string>,
  });
}
