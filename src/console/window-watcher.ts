import type { Supervisor } from "../machine/supervisor.ts";
import type { DisplayPort, Patch, WindowText } from "../tv/ports.ts";

/** Often enough to follow, and seldom enough that an animation does not pay for it. */
const PAUSE_MS = 500;
/** The who line's clock changes every second, and is no window's text. */
const WHO_LINE_HEIGHT = 32;

/** Wraps a display so that, soon after drawing has changed the selected window's text, `report` gets that text. */
export function watchingWindowText(
  display: DisplayPort,
  booted: () => Promise<Supervisor>,
  report: (window: WindowText) => void,
): DisplayPort {
  let [whoLineTop, isDue, reported] = [0, false, ""];

  async function look(): Promise<void> {
    const supervisor = await booted();
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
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
      if (isDue || patches.every(({ y }) => y >= whoLineTop)) return;
      isDue = true;
      // Reading fails only if the boot did, and that has its own notice.
      look().catch(() => {});
    },
  };
  return new Proxy(watching as DisplayPort, { get: (own, name: keyof DisplayPort) => own[name] ?? display[name] });
}
