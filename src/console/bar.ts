import { moveFocusByArrows } from "./controls/arrow-keys.ts";
import { icon, type IconName } from "./controls/icons.ts";
import { type Action, buttonFor, element, focusMachine } from "./dom.ts";

export interface BarButton extends Action {
  /** Shown in place of the name. */
  readonly icon?: IconName;
}

/** The strip under the screen: the machine's keys on the left, and the page's own commands on the right. */
export class Bar {
  readonly keys = element("div", { className: "keys" });
  private readonly commands = element("div", { className: "commands" });

  constructor(private readonly strip: HTMLElement) {
    strip.append(this.keys, this.commands);
    moveFocusByArrows(strip);
    new ResizeObserver(() => this.fit()).observe(this.commands);
    addEventListener("resize", () => this.fit());
  }

  /** Drops the keys that are least needed, for as long as that may keep the bar to one row. */
  fit(): void {
    const { strip, commands } = this;
    for (const crowding of ["", "crowded", "very-crowded"]) {
      strip.className = crowding;
      if (strip.offsetHeight < 2 * commands.offsetHeight) return;
    }
    strip.className = "crowded";
  }

  /** Takes the keyboard from the machine, until Escape. */
  focus(): void {
    [...this.strip.querySelectorAll("button")].find((button) => button.offsetWidth > 0)?.focus();
  }

  addButton(action: BarButton): HTMLButtonElement {
    const button = buttonFor(action);
    button.tabIndex = -1;
    if (action.icon) {
      Object.assign(button, { ariaLabel: action.name, title: action.title ?? action.name });
      button.replaceChildren(icon(action.icon));
    }
    // Buttons with words stay together, before those with icons.
    this.commands.insertBefore(button, action.icon ? null : this.commands.querySelector("button[aria-label]"));
    return button;
  }

  /** `items` may be a function, for a menu that changes. */
  addMenu(name: string, items: readonly Action[] | (() => readonly Action[])): HTMLButtonElement {
    const menu = element("div", { className: "menu", role: "menu", ariaLabel: name, popover: "auto" });
    const button = this.addButton({ name, act() {} });
    Object.assign(button, { ariaHasPopup: "menu", ariaExpanded: "false", popoverTargetElement: menu });
    menu.addEventListener("beforetoggle", (event) => {
      const isOpening = (event as ToggleEvent).newState === "open";
      button.ariaExpanded = String(isOpening);
      if (!isOpening) return;
      const entries = (typeof items === "function" ? items() : items).map((item, index) =>
        Object.assign(buttonFor(item), { role: "menuitem", tabIndex: -1, autofocus: index === 0 }),
      );
      menu.replaceChildren(...entries);
      const { right, top } = button.getBoundingClientRect();
      Object.assign(menu.style, { right: `${innerWidth - right}px`, bottom: `${innerHeight - top + 4}px` });
    });
    // Before the item acts, since it may want the focus itself.
    menu.addEventListener("click", () => close(menu), { capture: true });
    menu.addEventListener("keydown", ({ key }) => key === "Escape" && close(menu));
    moveFocusByArrows(menu);
    this.strip.after(menu);
    return button;
  }
}

function close(menu: HTMLElement): void {
  menu.hidePopover();
  focusMachine();
}
