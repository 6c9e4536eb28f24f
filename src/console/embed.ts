// What `import "hornet/browser"` gives. The machine's page goes in a frame, so its styles and keys stay its own.
import { type Hornet, hornetOver } from "../machine/hornet.ts";

export type { Hornet, Step } from "../machine/hornet.ts";
export type { Answer, SentFile } from "../machine/protocol/step.ts";

export interface MountOptions {
  /** Where this page's own server has the package's dist/site. By default, beside the folder of this module. */
  readonly site?: string | URL;
  /** "memory", the default, forgets all files at the end. "browser" is the lasting disk of this origin. */
  readonly disk?: "memory" | "browser";
  /** Whether the bar shows under the screen, as it does by default. */
  readonly bar?: boolean;
}

/** This file runs as dist/api/browser.js. In a variable, the path is not one for a bundler to follow. */
const SITE_FROM_HERE = "../site/";

function pageAddress({ site, disk = "memory", bar = true }: MountOptions): URL {
  const folder = site === undefined ? new URL(SITE_FROM_HERE, import.meta.url) : new URL(site, document.baseURI);
  if (folder.origin !== location.origin) throw new Error(`Hornet's site must be on this page's origin, not ${folder}.`);
  if (disk !== "memory" && disk !== "browser") throw new Error(`The disk is "memory" or "browser", not "${disk}".`);
  folder.pathname = folder.pathname.replace(/\/?$/, "/");
  return new URL(`index.html?disk=${disk}${bar ? "" : "&bar=none"}`, folder);
}

/** Boots a machine that fills an element of the document. Resolves when its listener is ready. */
export async function mount(element: Element, options: MountOptions = {}): Promise<Hornet> {
  if (!element?.isConnected) throw new Error("Hornet needs an element that is in the document.");
  const frame = Object.assign(document.createElement("iframe"), { src: pageAddress(options).href, title: "Hornet" });
  Object.assign(frame.style, { display: "block", width: "100%", height: "100%", minHeight: "440px", border: "0" });
  await new Promise((resolve) => element.appendChild(frame).addEventListener("load", resolve));
  try {
    const page = frame.contentDocument?.defaultView?.hornet;
    if (!page) throw new Error(`Hornet is not at ${frame.src}. Serve the package's dist/site, and give it as "site".`);
    const hornet = hornetOver(page.step, () => frame.remove());
    await hornet.screenText();
    return hornet;
  } catch (error) {
    frame.remove();
    throw error;
  }
}
