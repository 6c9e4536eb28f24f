import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { DirectoryStore } from "../fs/stores/directory-store.ts";
import { createClock } from "../machine/clock.ts";
import { type Image, importImage, type Outside, Supervisor } from "../machine/supervisor.ts";
import { DiskSession } from "./disk-session.ts";
import { mountFolder } from "./real-folder.ts";

const SCREEN = { width: 1024, height: 768 };

/** What was built into `dist`. */
export const readImage = (dist: URL): Promise<Image> =>
  importImage(
    new URL("machine/machine.js", dist).href,
    readFile(new URL("machine/band.bin", dist)).then((bytes) => gunzipSync(bytes)),
    (name) => gunzipSync(readFileSync(new URL(`machine/parts/${name}.bin`, dist))),
  );

/** A machine's surroundings in Node, with its files in `diskFolder` or else in memory. */
export const outsideInNode = async (dist: URL, diskFolder?: string): Promise<Outside & { session?: DiskSession }> => ({
  clock: createClock(setImmediate),
  screen: SCREEN,
  store: diskFolder === undefined ? undefined : await DirectoryStore.open(diskFolder),
  session: diskFolder === undefined ? undefined : await DiskSession.open(diskFolder),
  sources: async () => JSON.parse(await readFile(new URL("machine/sources.json", dist), "utf8")),
});

export interface NodeOptions extends Partial<Pick<Outside, "screen" | "desktop" | "band" | "onNews">> {
  /** What `readImage` gave, to save reading it again. */
  readonly image?: Promise<Image>;
  /** A directory to show as HOST:. */
  readonly mount?: string;
  /** Stops the other processes that are using the disk, and goes on with their unsaved work. */
  readonly takeOver?: boolean;
  /** Told when another process has taken the disk over, and this machine has stopped. */
  readonly onTakenOver?: () => void;
}

export async function bootInNode(dist: URL, disk?: string, options: NodeOptions = {}): Promise<Supervisor> {
  const { takeOver, onTakenOver, screen = SCREEN, ...ports } = options;
  const mount = options.mount === undefined ? undefined : await mountFolder(options.mount);
  const outside = await outsideInNode(dist, disk);
  const { session } = outside;
  if (takeOver) await session?.takeOver();
  for (const { pid } of (await session?.peers()) ?? []) {
    options.onNews?.(
      `Process ${pid} is also using ${disk}. Files are safe to share, and each keeps its own unsaved work. ` +
        "Start with --take-over to stop it and go on with its work.",
    );
  }
  const supervisor = await Supervisor.boot(await (options.image ?? readImage(dist)), {
    ...outside,
    ...ports,
    screen,
    mount,
    needsBand: true,
  });
  if (session) {
    session.onTakeOver = async () => {
      await supervisor.flush();
      supervisor.stop();
      onTakenOver?.();
    };
  }
  return supervisor;
}
