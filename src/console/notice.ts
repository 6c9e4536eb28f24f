import { type Action, buttonFor, byId, element, focusMachine } from "./dom.ts";

const BRIEF_MS = 5000;
const MOST_NOTICES = 4;

/** Adds a notice in place of any that says the same. Answers a function that removes it. */
function post(text: string, actions: readonly Action[]): () => void {
  const notices = byId("notice");
  const notice = element("div", {}, element("p", {}, text));
  const remove = (): void => {
    if (notice.contains(document.activeElement)) focusMachine();
    notice.remove();
    notices.hidden = !notices.hasChildNodes();
  };
  // The click of a button reaches the notice after the button has acted.
  notice.onclick = ({ target }) => (actions.length === 0 || target instanceof HTMLButtonElement) && remove();
  if (actions.length > 0) notice.append(element("footer", {}, ...actions.map(buttonFor)));
  else notice.append(element("button", { className: "close", ariaLabel: "Dismiss" }));
  const plain = [...notices.children].filter((other) => !other.querySelector("footer"));
  if (plain.length >= MOST_NOTICES) plain[0].remove();
  for (const other of [...notices.children]) if (other.firstChild?.textContent === text) other.remove();
  notices.append(notice);
  notices.hidden = false;
  return remove;
}

/** Tells the user what the machine itself cannot. It stays until clicked, unless it is brief. */
export function showNotice(text: string, isBrief = false): void {
  const remove = post(text, []);
  if (isBrief) setTimeout(remove, BRIEF_MS);
}

/** A notice that stays until one of its buttons is pressed, or the answered function is called. */
export const askNotice = (text: string, actions: readonly Action[]): (() => void) => post(text, actions);
