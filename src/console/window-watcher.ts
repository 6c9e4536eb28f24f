import type { Supervisor } from "../machine/supervisor.ts";
import type { DisplayPort, Patch, WindowText } from "../tv/ports.ts";

/** The text is read at a pause in the drawing, so that typing does not wait for it. */
const PAUSE_MS = 300;
/** Often enough to follow an animation, and seldom enough that it does not pay for it. */
const MOST_PAUSES = 8;
/** The who line's clock changes every second, and is no window's text. */
const WHO_LINE_HEIGHT = 32;

/** Wraps a display so that, soon after drawing has changed the selected window's text, `report` gets that text. */
export function watchingWindowText(
  display: DisplayPort,
  booted: () => Promise<Supervisor>,
  report: (window: WindowText) => void,
): DisplayPort {
  let [whoLineTop, isDue, hasDrawn, reported] = [0, false, true, ""];

  async function look(): Promise<void> {
    const supervisor = await booted();
    for (let pauses = 0; hasDrawn && pauses < MOST_PAUSES; pauses++) {
      hasDrawn = false;
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
    const window = await supervisor.use((machine) => machine.selectedWindowText()).finally(() => (isDue = false));
    const summary = `${window.name}\n${window.text}`;
    if (summary !== reported) report(window);
    reported = summary;
  }

  const watching: Partial<DisplayPort> = {
    resize(width, height) {
      whoLineTop = height - WHO_LINE_HEIGHT;
      display.resize(width, height);
    },
    update(patches: Patch[]) {
      display.update(patches);
      if (patches.every(({ y }) => y >= whoLineTop)) return;
      hasDrawn = true;
      if (isDue) return;
      isDue = true;
      // Reading fails only if the boot did, and that has its own notice.
      look().catch(() => {});
    },
  };
  return new Proxy(watching as DisplayPort, { get: (own, name: keyof DisplayPort) => own[name] ?? display[name] });
}
