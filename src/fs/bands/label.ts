// Where bands are on the disk, and which of them boots.
import { FileError, type FileRequest } from "../disk/disk.ts";
import { disk, session } from "../port.ts";
import { BOOTING, type FileEntry, HOUSEKEEPING_HOST } from "../stores/store.ts";

/** The name of the system as it is shipped, with no changes. */
export const SHIPPED_BAND = "HORNET";

const BANDS = ["LM", "BANDS"];
const LABEL: FileRequest = { directory: [HOUSEKEEPING_HOST], name: "CURRENT-BAND", type: "TEXT", version: "newest" };

const bandFile = (name: string): FileRequest => ({ directory: BANDS, name, type: "BAND", version: "newest" });

const isAbsence = (error: unknown): boolean => error instanceof FileError && error.condition.endsWith("-not-found");

async function unlessAbsent<T>(promise: Promise<T>): Promise<T | undefined> {
  try {
    return await promise;
  } catch (error) {
    if (isAbsence(error)) return undefined;
    throw error;
  }
}

/** The newest version of each band. */
export async function savedBands(): Promise<FileEntry[]> {
  const entries = (await unlessAbsent(disk().list(BANDS))) ?? [];
  const live = entries.filter(({ type, properties }) => type === "BAND" && !properties.deleted);
  return [...new Map(live.map((entry) => [entry.name, entry])).values()];
}

export async function readBand(name: string): Promise<Uint8Array> {
  const file = await unlessAbsent(disk().read(bandFile(name)));
  if (file) return file.bytes;
  const names = [SHIPPED_BAND, ...(await savedBands()).map((entry) => entry.name)];
  throw new FileError("file-not-found", `There is no band ${name}. The bands are ${names.join(", ")}.`);
}

export async function writeBand(name: string, bytes: Uint8Array, author: string): Promise<FileEntry> {
  await disk().createDirectory(BANDS);
  return disk().create(bandFile(name), bytes, { author, characters: true });
}

export async function currentBand(): Promise<string> {
  const label = await unlessAbsent(disk().read(LABEL));
  return label ? new TextDecoder().decode(label.bytes) : SHIPPED_BAND;
}

export async function setCurrentBand(name: string): Promise<void> {
  await disk().createDirectory(LABEL.directory);
  await disk().create(LABEL, new TextEncoder().encode(name));
  for (const old of (await disk().list(LABEL.directory, LABEL)).slice(0, -1)) await disk().store.remove(old);
}

/** Notes that a band is booting. The answer takes the note back. */
export async function markBooting(band: string): Promise<() => Promise<void>> {
  await disk().createDirectory(BOOTING);
  const request: FileRequest = { directory: BOOTING, name: session().id, type: "", version: "newest" };
  const mark = await disk().create(request, new Uint8Array(0), { band });
  return () => disk().store.remove(mark);
}

/** Whether a machine stopped while it was booting the band. It is told only once. */
export async function failedToBoot(band: string): Promise<boolean> {
  const marks = await disk().store.list(BOOTING);
  const running = marks.length > 0 ? await session().others() : [];
  const abandoned = marks.filter(({ name }) => !running.includes(name));
  for (const mark of abandoned) await disk().store.remove(mark);
  return abandoned.some(({ properties }) => properties.band === band);
}
