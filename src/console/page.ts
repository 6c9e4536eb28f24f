// The page: joins the screen, keyboard and mouse to the machine in its worker.
import { proxy, transfer, wrap } from "comlink";
import { messageOf } from "../machine/error-message.ts";
import type { Input, ScreenSize } from "../machine/ports.ts";
import type { Answer } from "../machine/protocol/step.ts";
import { fillBar } from "./bar.ts";
import { Display } from "./display.ts";
import { acceptDrops } from "./file-drop.ts";
import { Keyboard } from "./keyboard.ts";
import { Mouse } from "./mouse.ts";
import { showNotice } from "./notice.ts";
import { fitScreen } from "./screen-fit.ts";
import { Speaker } from "./speaker.ts";
import { StickyModifiers } from "./sticky-modifiers.ts";
import type { MachineWorker, Page } from "./worker.ts";

declare global {
  interface Window {
    /** The console protocol. */
    hornet: { step(step: unknown): Promise<Answer> };
  }
}

/** Windows are laid out anew only once the browser's has stopped changing. */
const RESIZE_PAUSE_MS = 100;

const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const machine = wrap<MachineWorker>(worker);
const workerFailure = new Promise<never>((_, reject) => {
  worker.addEventListener("error", (event) => reject(new Error(event.message ?? "Its files could not be loaded.")));
});
// Input fails only if the boot did, and that has its own notice.
const send = (input: Input): void => void machine.input(input).catch(() => {});

const space = document.getElementById("screen") as HTMLElement;
const display = new Display();
const speaker = new Speaker();
const sticky = new StickyModifiers();
const keyboard = new Keyboard(document.getElementById("keyboard") as HTMLTextAreaElement, sticky, send);
const mouse = new Mouse(display, sticky, send);
space.append(display.canvas);
addEventListener("pointerup", () => keyboard.focus());
fillBar(document.getElementById("bar") as HTMLElement, keyboard, sticky);
acceptDrops((name, bytes) => machine.dropFile(name, transfer(bytes, [bytes.buffer])));

function fitDisplay(): ScreenSize {
  const room = space.getBoundingClientRect();
  const { width, height, scale } = fitScreen(room.width, room.height, devicePixelRatio);
  display.setScale(scale);
  space.classList.toggle("cramped", width * scale > room.width + 1 || height * scale > room.height + 1);
  return { width, height };
}

function followResizes(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const onResize = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => send({ kind: "resize", screen: fitDisplay() }), RESIZE_PAUSE_MS);
  };
  // Moving to another monitor changes the pixel ratio and nothing else.
  const watchPixelRatio = (): void => {
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", onResize, { once: true });
    query.addEventListener("change", watchPixelRatio, { once: true });
  };
  addEventListener("resize", onResize);
  watchPixelRatio();
}

let hasUnsavedWork = false;
let hasStorage = true;
addEventListener("beforeunload", (event) => {
  if (hasUnsavedWork || !hasStorage) event.preventDefault();
});

const page: Page = {
  resize: (width, height) => display.resize(width, height),
  update: (patches) => display.update(patches),
  setCursor: (shape) => display.setCursor(shape),
  setInverse: (isOn) => display.setInverse(isOn),
  flash: () => display.flash(),
  warp: (x, y) => mouse.warp({ x, y }),
  beep: (hertz, milliseconds) => speaker.beep(hertz, milliseconds),
  setUnsavedWork: (exists) => (hasUnsavedWork = exists),
  reportNoStorage(why) {
    hasStorage = false;
    showNotice(`${why}\nHornet runs without it: files that you save will be gone when this page closes.`);
  },
};

followResizes();
const screen = fitDisplay();
const started = Promise.race([workerFailure, Promise.all([machine.start(proxy(page), screen), display.start()])]);
// Until the pointer moves its place is unknown, and the corner would be in a scroll bar.
mouse.moveTo({ x: Math.round(screen.width * 0.75), y: Math.round(screen.height * 0.75) });
started.then(
  () => workerFailure.catch((error: unknown) => showNotice(`Hornet had an internal error. ${messageOf(error)}`)),
  (error: unknown) => showNotice(`Hornet could not start. ${messageOf(error)}\nReload the page to try again.`),
);

window.hornet = {
  step: (step) => started.then(() => machine.step(step)).catch((error: unknown) => ({ error: messageOf(error) })),
};
