// The end of a boot: the user's band, and then the work that was not saved.
import { currentBand, failedToBoot, markBooting, readBand, SHIPPED_BAND } from "../fs/bands/label.ts";
import { LOADED_BAND } from "../fs/bands/primitives.ts";
import { restoreWorld } from "../fs/bands/restore.ts";
import { sym } from "../lisp/data/standard-packages.ts";
import { isString, lispString, textOf } from "../lisp/data/strings.ts";
import type { Value } from "../lisp/data/value.ts";
import { call, type Task } from "../lisp/runtime/task.ts";
import { Output } from "../lisp/streams/output.ts";
import { abandonedCheckpoints } from "../zwei/keeping/checkpointer.ts";
import { callLisp } from "./call-lisp.ts";
import { messageOf } from "./error-message.ts";
import type { Ports } from "./ports.ts";
import { runInProcess } from "./protocol/evaluate.ts";
import { settle } from "./protocol/settle.ts";
import { DEFAULT_WAIT_MS } from "./protocol/step.ts";

const MOST_PROBLEMS_SHOWN = 10;

function* calling(name: string): Task<Value> {
  return yield call(sym(name));
}

async function bootBand(name: string): Promise<string[]> {
  const bytes = await readBand(name);
  // A disk that is full can still boot.
  const unmark = await markBooting(name).catch(() => undefined);
  try {
    const problems = await runInProcess(restoreWorld(bytes), new Output());
    LOADED_BAND.value = lispString(name);
    await callLisp("si:run-band-initializations");
    await settle(DEFAULT_WAIT_MS, "all");
    if (problems.length === 0) return [];
    const more = problems.length > MOST_PROBLEMS_SHOWN ? [`and ${problems.length - MOST_PROBLEMS_SHOWN} more`] : [];
    return [
      [`The band ${name} booted without these:`, ...problems.slice(0, MOST_PROBLEMS_SHOWN), ...more].join("\n  "),
    ];
  } finally {
    await unmark?.();
  }
}

async function resumeBand({ band, needsBand }: Ports): Promise<string[]> {
  const name = band?.trim().toUpperCase() ?? (await currentBand());
  if (name === SHIPPED_BAND) return [];
  if (band === undefined && (await failedToBoot(name))) {
    return [
      `The band ${name} did not finish booting last time, so this is the system as shipped. ` +
        `(disk-restore) tries it again, and (set-current-band "${SHIPPED_BAND}") stops using it.`,
    ];
  }
  return bootBand(name).catch((error: unknown) => {
    if (band !== undefined && needsBand) throw error;
    return [`The band ${name} could not be booted. ${messageOf(error)}`];
  });
}

async function resumeWork({ leavesCheckpoints }: Ports): Promise<string[]> {
  if ((await abandonedCheckpoints()).length === 0) return [];
  if (leavesCheckpoints)
    return ["Unsaved work from before this boot was kept. M-X Recover Buffers in ZMACS brings it back."];
  const report = await runInProcess(calling("zwei:recover-work"), new Output());
  return isString(report) ? [textOf(report)] : [];
}

/** Whatever goes wrong is told to the user, and the machine is usable. Only a band that is needed can fail the boot. */
export async function resume(ports: Ports): Promise<void> {
  const news = [
    ...(await resumeBand(ports).catch((error: unknown) => {
      if (ports.band !== undefined) throw error;
      return [`The current band is not known. ${messageOf(error)}`];
    })),
    ...(await resumeWork(ports).catch((error: unknown) => [
      `Unsaved work could not be recovered. ${messageOf(error)}`,
    ])),
  ];
  for (const text of news) {
    ports.onNews?.(text);
    await callLisp("zwei:tell-about-saved-work", lispString(text)).catch(() => {});
  }
}
