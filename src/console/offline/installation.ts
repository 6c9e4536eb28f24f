import type { Bar } from "../bar.ts";

/** The service worker's downloads wait until the user has had the computer to themselves for a moment. */
const CACHING_DELAY_MS = 1500;

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register("./service-worker.js");
  // This script's address says which release the page is.
  const introduce = (): void => registration.waiting?.postMessage(import.meta.url);
  const follow = (): void => registration.installing?.addEventListener("statechange", introduce);
  registration.addEventListener("updatefound", follow);
  follow();
  introduce();
}

/** Has the whole release kept for use offline. Where the browser will not, the site works online as ever. */
export function cacheForOffline(): void {
  setTimeout(() => register().catch(() => {}), CACHING_DELAY_MS);
}

/** Adds an Install button for as long as the browser offers to make the site an app. */
export function offerInstallation(bar: Bar): void {
  let button: HTMLButtonElement | undefined;
  addEventListener("beforeinstallprompt", (offer) => {
    button?.remove();
    button = bar.addButton({
      name: "Install",
      title: "Install as an app, where Ctrl-W, N and T reach the machine",
      icon: "install",
      act: () => void (offer as Event & { prompt(): Promise<unknown> }).prompt().finally(() => button?.remove()),
    });
  });
  addEventListener("appinstalled", () => button?.remove());
}
