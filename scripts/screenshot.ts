// Remakes docs/screenshot.png from the built site, in a real browser.
import { serve } from "../src/host/serve.ts";
import { launchChromium } from "../tests/support/chromium.ts";
import { Tab } from "../tests/support/tab.ts";

const site = await serve("dist/site", 0);
const browser = await launchChromium();
try {
  const tab = new Tab(await browser.newPage({ viewport: { width: 1400, height: 900 } }));
  const { machine } = tab;
  async function place(program: string, edges: string): Promise<void> {
    await machine.keys(`System ${program}`);
    await machine.eval(`(send (send tv:selected-window :alias-for-selected-windows) :set-edges ${edges})`);
  }

  await tab.load(site.url);
  const bottom = await machine.value("(tv:sheet-height tv:main-screen)");
  await place("E", "0 0 864 380");
  await machine.keys("M-.");
  await machine.type("hacks:green-hornet\n");
  await place("M", `0 380 864 ${bottom}`);
  await place("L", `864 0 1400 ${bottom}`);
  await machine.type("(green-hornet)x");
  await machine.eval("(send terminal-io :home-cursor)");
  await machine.type("(defun fact (n) (if (zerop n) 1 (* n (fact (1- n)))))(fact 30)");
  await tab.moveTo("Get New Mail");
  await tab.page.screenshot({ path: "docs/screenshot.png" });
} finally {
  await browser.close();
  site.close();
}
