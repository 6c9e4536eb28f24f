import { focusMachine } from "../dom.ts";

/** The button that is nearest to straight above or below another. */
function neighbour(buttons: readonly HTMLElement[], from: HTMLElement, direction: 1 | -1): HTMLElement | undefined {
  const here = from.getBoundingClientRect();
  const distance = (button: HTMLElement): number => {
    const { x, y, width } = button.getBoundingClientRect();
    const down = (y - here.y) * direction;
    return down < here.height / 2 ? Infinity : down * 1000 + Math.abs(x + width / 2 - here.x - here.width / 2);
  };
  return buttons.filter((button) => distance(button) < Infinity).sort((a, b) => distance(a) - distance(b))[0];
}

/**
 * Makes a group of buttons one stop for Tab, within which the arrows move. Escape returns to the machine, and so that
 * typing goes on, the mouse never takes the focus from it.
 */
export function moveFocusByArrows(group: HTMLElement): void {
  const shown = (): HTMLElement[] => [...group.querySelectorAll("button")].filter((each) => each.offsetWidth > 0);
  group.tabIndex = 0;
  group.addEventListener("mousedown", (event) => event.preventDefault());
  group.addEventListener("focusin", ({ target }) => {
    group.tabIndex = -1;
    if (target === group) shown().at(0)?.focus();
  });
  group.addEventListener("focusout", () => (group.tabIndex = 0));
  group.addEventListener("keydown", (event) => {
    const [buttons, from] = [shown(), event.target as HTMLElement];
    const step = (by: number): HTMLElement | undefined => buttons.at((buttons.indexOf(from) + by) % buttons.length);
    const moves: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => step(-1)?.focus(),
      ArrowRight: () => step(1)?.focus(),
      ArrowUp: () => (neighbour(buttons, from, -1) ?? step(-1))?.focus(),
      ArrowDown: () => (neighbour(buttons, from, 1) ?? step(1))?.focus(),
      Home: () => buttons.at(0)?.focus(),
      End: () => buttons.at(-1)?.focus(),
      Escape: focusMachine,
    };
    if (moves[event.key]) event.preventDefault();
    moves[event.key]?.();
  });
}
