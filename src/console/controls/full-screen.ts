import { messageOf } from "../../machine/error-message.ts";
import type { Bar } from "../bar.ts";
import { showNotice } from "../notice.ts";

/** Chromium has Keyboard Lock as an object, and other browsers as an option of full screen. */
type LockingNavigator = Navigator & { keyboard?: { lock?(): Promise<void>; unlock?(): void } };

async function enter(): Promise<void> {
  let isLocked = false;
  const options = {
    navigationUI: "hide" as const,
    get keyboardLock() {
      isLocked = true;
      return "browser" as const;
    },
  };
  await document.documentElement.requestFullscreen(options);
  await (navigator as LockingNavigator).keyboard?.lock?.().then(
    () => (isLocked = true),
    () => {},
  );
  document.body.classList.toggle("all-keys", isLocked);
  if (!isLocked) showNotice("This browser keeps Escape, Ctrl-W, Ctrl-N and Ctrl-T even in full screen.", true);
}

/** In full screen, Keyboard Lock gives the machine the keys that the browser otherwise keeps. */
export function addFullScreenButton(bar: Bar): void {
  if (!document.fullscreenEnabled) return;
  const button = bar.addButton({
    name: "Full screen",
    title: "Full screen, where Ctrl-W, N and T reach the machine",
    icon: "fullScreen",
    act() {
      const change = document.fullscreenElement ? document.exitFullscreen() : enter();
      change.catch((error: unknown) => showNotice(`The browser refused full screen. ${messageOf(error)}`));
    },
  });
  button.ariaPressed = "false";
  document.addEventListener("fullscreenchange", () => {
    button.ariaPressed = String(document.fullscreenElement !== null);
    if (document.fullscreenElement) return;
    (navigator as LockingNavigator).keyboard?.unlock?.();
    document.body.classList.remove("all-keys");
  });
}
