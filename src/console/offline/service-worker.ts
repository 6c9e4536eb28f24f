// Keeps one whole release for use offline. scripts/site/offline.ts builds it with that release's list of files.
import { addRoute, matchPrecache, precache, type PrecacheEntry } from "workbox-precaching";
import { NavigationRoute, registerRoute } from "workbox-routing";

declare const RELEASE_FILES: PrecacheEntry[];
declare const self: {
  readonly location: Location;
  readonly clients: { claim(): Promise<void>; matchAll(options: object): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: string,
    listener: (event: MessageEvent & { waitUntil(work: Promise<unknown>): void }) => void,
  ): void;
};

/** After this the page comes from the cache, and a newer release is left for the next visit. */
const NETWORK_PATIENCE_MS = 400;

async function newestPage({ request }: { request: Request }): Promise<Response> {
  const fetching = fetch(request);
  const patience = new Promise<undefined>((resolve) => setTimeout(() => resolve(undefined), NETWORK_PATIENCE_MS));
  const fresh = await Promise.race([fetching.catch(() => undefined), patience]);
  const isAnswer = fresh?.ok || fresh?.type === "opaqueredirect";
  return isAnswer ? fresh : ((await matchPrecache("index.html")) ?? fetching);
}

// Every other file has the hash of its contents in its name, so a page can only ever get those of its own release.
const folder = new URL(".", self.location.href).pathname.replace(/[^\w/]/g, "\\$&");
precache(RELEASE_FILES);
registerRoute(new NavigationRoute(newestPage, { allowlist: [new RegExp(`^${folder}(index\\.html)?(\\?|$)`)] }));
addRoute();

// On a first visit the page is already running, and will want its remaining parts from here.
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

/** Taking over deletes the earlier release, so it waits for every page to close, unless the only one is its own. */
async function takeOverIfHarmless(pageScript: unknown): Promise<void> {
  const isOfThisRelease = RELEASE_FILES.some(({ url }) => new URL(url, self.location.href).href === pageScript);
  const pages = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  if (isOfThisRelease && pages.length === 1) await self.skipWaiting();
}

self.addEventListener("message", (event) => event.waitUntil(takeOverIfHarmless(event.data)));
