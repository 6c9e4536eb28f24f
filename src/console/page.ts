// The page: joins the screen, keyboard and mouse to the machine in its worker.
import { proxy, transfer, wrap } from "comlink";
import bandUrl from "../../dist/machine/band.bin?url";
import { messageOf } from "../machine/error-message.ts";
import type { Input } from "../machine/ports.ts";
import type { Answer } from "../machine/protocol/step.ts";
import { Controls } from "./controls/controls.ts";
import { printJob, saveAs } from "./desktop.ts";
import { Display } from "./display.ts";
import { byId, focusMachine } from "./dom.ts";
import { downloadGzipped } from "./download.ts";
import { Mouse } from "./mouse.ts";
import { showNotice } from "./notice.ts";
import { cacheForOffline, offerInstallation } from "./offline/installation.ts";
import { PreferenceStore } from "./preferences.ts";
import { ScreenReader } from "./screen-reader.ts";
import { Speaker } from "./speaker.ts";
import { bandInAddress, StorageControls } from "./storage/storage-controls.ts";
import { Viewport } from "./viewport.ts";
import type { MachineWorker, Page } from "./worker.ts";

declare global {
  interface Window {
    /** The console protocol. */
    hornet: { step(step: unknown): Promise<Answer> };
  }
}

const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const band = downloadGzipped(bandUrl);
const machine = wrap<MachineWorker>(worker);
const workerFailure = new Promise<never>((_, reject) => {
  worker.addEventListener("error", (event) => reject(new Error(event.message ?? "Its files could not be loaded.")));
});
// Input fails only if the boot did, and that has its own notice.
const send = (input: Input): void => void machine.input(input).catch(() => {});

const isEmbedded = window.parent !== window;
const parameters = new URLSearchParams(location.search);
const isDiskInMemory = parameters.get("disk") === "memory";
const space = byId("screen");
const preferences = new PreferenceStore(() => showNotice("The browser will not keep this choice for next time.", true));
const display = new Display();
const speaker = new Speaker();
const reader = new ScreenReader(space);
const viewport = new Viewport(space, display, preferences, (screen) => send({ kind: "resize", screen }));
const look = (screen: string): Promise<Answer> => window.hornet.step({ screen, ms: 0 });
const controls = new Controls({ send, look }, viewport, preferences);
const { bar } = controls;
byId("bar").hidden = parameters.get("bar") === "none";
const mouse = new Mouse(display, controls.keyboard, send);
space.append(display.canvas);
addEventListener("keydown", () => display.expectEcho());
space.addEventListener("pointerup", focusMachine);
if (!isEmbedded) focusMachine();
offerInstallation(bar);
const storage = new StorageControls(bar, machine.disk);

let hasUnsavedWork = false;
let hasStorage = true;
addEventListener("beforeunload", (event) => {
  if ((hasUnsavedWork && !storage.hasLostDisk) || !hasStorage) event.preventDefault();
});

let noteBandTaken: () => void;
const bandTaken = new Promise<void>((resolve) => (noteBandTaken = resolve));

const page: Page = {
  takeBand: () => band.then((bytes) => transfer(bytes, [bytes.buffer])).finally(noteBandTaken),
  resize: (width, height) => display.resize(width, height),
  update: (patches) => display.update(patches),
  setCursor: (shape) => display.setCursor(shape),
  setInverse(isOn) {
    display.setInverse(isOn);
    controls.showInverse(isOn);
  },
  flash: () => display.flash(),
  showColor: (picture) => display.showColor(picture),
  warp: (x, y) => mouse.warp({ x, y }),
  beep: (hertz, milliseconds) => speaker.beep(hertz, milliseconds),
  download: saveAs,
  print: printJob,
  setClipboard: (text) => controls.clipboard.write(text),
  showWindowText: (text) => reader.show(text),
  setUnsavedWork: (exists) => (hasUnsavedWork = exists),
  showLock: (state, why) => storage.showLock(state, why),
  reportNoStorage(why) {
    hasStorage = false;
    showNotice(`${why}\nHornet runs without it: files that you save will be gone when this page closes.`);
  },
};

bar.fit();
const screen = viewport.fit();
const setting = { screen, isInverse: preferences.current.isInverse, band: bandInAddress() };
const booting = machine.start(proxy(page), setting, isDiskInMemory);
// The worker needs this thread to start, so the display's code waits until the worker has all that it needs.
const displaying = bandTaken.then(() => display.start(booting));
const started = Promise.race([workerFailure, Promise.all([band, booting, displaying])]);
// Until the pointer moves its place is unknown, and the corner would be in a scroll bar.
mouse.moveTo({ x: Math.round(screen.width * 0.75), y: Math.round(screen.height * 0.75) });
if (!isEmbedded) started.then(cacheForOffline, () => {});
started.then(
  () => workerFailure.catch((error: unknown) => showNotice(`Hornet had an internal error. ${messageOf(error)}`)),
  (error: unknown) => showNotice(`Hornet could not start. ${messageOf(error)}\nReload the page to try again.`),
);

window.hornet = {
  step: (step) => started.then(() => machine.step(step)).catch((error: unknown) => ({ error: messageOf(error) })),
};
