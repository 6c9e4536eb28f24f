import type { WindowText } from "../tv/ports.ts";
import { element } from "./dom.ts";

/** How many announcements stay in the log, for a reader that is still speaking. */
const LOG_LENGTH = 20;

/** The lines that were not there before. Of a line that has only grown, its new end. */
export function newText(before: string, after: string): string {
  const gone = before.split("\n");
  const added = after.split("\n").filter((line) => {
    const index = gone.indexOf(line);
    return index < 0 || gone.splice(index, 1).length === 0;
  });
  return added
    .map((line) => line.slice(gone.find((old) => old !== "" && line.startsWith(old))?.length).trim())
    .filter((line) => line !== "")
    .join("\n");
}

/** Offers the selected window's text to screen readers, and announces what is new in it. */
export class ScreenReader {
  private readonly text = element("pre");
  private readonly region = element("section", { className: "unseen" }, this.text);
  private readonly log = element("div", { className: "unseen", role: "log", ariaLabel: "New on the screen" });
  private shown: WindowText = { name: "", text: "" };

  constructor(parent: HTMLElement) {
    parent.append(this.region, this.log);
  }

  show(window: WindowText): void {
    const { name, text } = window;
    const news = name === this.shown.name ? newText(this.shown.text, text) : `${name}\n${text}`;
    this.shown = window;
    this.region.ariaLabel = name;
    this.text.textContent = text;
    if (news.trim() !== "") this.log.append(element("pre", {}, news));
    if (this.log.childElementCount > LOG_LENGTH) this.log.firstChild?.remove();
  }
}
