import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { DirectoryStore } from "../fs/stores/directory-store.ts";
import { createClock } from "../machine/clock.ts";
import { type Image, importImage, type Outside, Supervisor } from "../machine/supervisor.ts";

const SCREEN = { width: 1024, height: 768 };

/** What was built into `dist`. */
export const readImage = (dist: URL): Promise<Image> =>
  importImage(
    new URL("machine/machine.js", dist).href,
    readFile(new URL("machine/band.bin", dist)).then((bytes) => gunzipSync(bytes)),
    (name) => gunzipSync(readFileSync(new URL(`machine/parts/${name}.bin`, dist))),
  );

/** A machine's surroundings in Node, with its files in `diskFolder` or else in memory. */
export const outsideInNode = async (dist: URL, diskFolder?: string): Promise<Outside> => ({
  clock: createClock(setImmediate),
  screen: SCREEN,
  store: diskFolder === undefined ? undefined : await DirectoryStore.open(diskFolder),
  sources: async () => JSON.parse(await readFile(new URL("machine/sources.json", dist), "utf8")),
});

export const bootInNode = async (dist: URL, diskFolder?: string, desktop?: Outside["desktop"]): Promise<Supervisor> =>
  Supervisor.boot(await readImage(dist), { ...(await outsideInNode(dist, diskFolder)), desktop });
