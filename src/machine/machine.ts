// The entry of the machine's bundle. Evaluating it makes a machine; `boot` starts it.
import "./primitives.ts";
import { attachRestart } from "../fs/bands/primitives.ts";
import { attachDisk, dropFile, installSampleDisk } from "../fs/port.ts";
import type { Band } from "../lisp/band/band.ts";
import { loadBand } from "../lisp/band/systems.ts";
import { sym } from "../lisp/data/standard-packages.ts";
import { scheduler } from "../lisp/processes/scheduler.ts";
import { startRecording } from "../lisp/runtime/changes.ts";
import { nativeFunction } from "../lisp/runtime/primitive.ts";
import { attachDesktop, attachDisplay, attachSound, setInverse } from "../tv/outside.ts";
import { attachMail } from "../zmail/delivery/primitives.ts";
import { startCheckpoints, stopCheckpoints } from "../zwei/keeping/checkpointer.ts";
import { callLisp } from "./call-lisp.ts";
import type { Ports } from "./ports.ts";
import { abandonStep, settle } from "./protocol/settle.ts";
import { DEFAULT_WAIT_MS } from "./protocol/step.ts";
import { resume } from "./resume.ts";

export { selectedWindowText } from "../tv/outside.ts";
export { flushCheckpoints, noteActivity } from "../zwei/keeping/checkpointer.ts";
export { receiveInput } from "./input.ts";
export { evaluateOnTerminal, loadOnTerminal } from "./protocol/evaluate.ts";
export { performStep } from "./protocol/perform.ts";
export { abortTerminalListener, listenOnTerminal } from "./terminal-listener.ts";

/** Resolves when the first listener is waiting for input. */
export async function boot(band: Band, ports: Ports): Promise<void> {
  const { screen, sampleDisk, onUnsavedWork } = ports;
  scheduler.attach(ports.clock);
  attachDisk(ports);
  setInverse(ports.isInverse ?? false);
  attachDisplay(ports.display, screen.width, screen.height);
  attachSound(ports.sound);
  attachDesktop(ports.desktop);
  attachMail(ports.mail);
  if (sampleDisk) await installSampleDisk(sampleDisk);
  loadBand(band);
  await callLisp("initializations", sym("si:cold-initialization-list"));
  startRecording();
  startCheckpoints();
  attachRestart(ports.restart);
  await resume(ports);
  if (onUnsavedWork) {
    const report = nativeFunction(sym("si:report-unsaved-work"), ([exists]) => void onUnsavedWork(exists !== null));
    await callLisp("si:watch-unsaved-work", report);
  }
  await settle(DEFAULT_WAIT_MS, "all");
}

/** Stops every process for good. */
export function halt(): void {
  stopCheckpoints();
  abandonStep();
  scheduler.stop();
}

/** Stores a file that the user handed over, and answers its name on the machine. */
export const receiveFile = (name: string, bytes: Uint8Array): Promise<string> =>
  dropFile(name, bytes).finally(() => scheduler.wake());
