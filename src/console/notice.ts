const BRIEF_MS = 5000;

const notice = document.getElementById("notice") as HTMLElement;
let timer: ReturnType<typeof setTimeout> | undefined;

notice.addEventListener("click", () => (notice.hidden = true));

/** Tells the user what the machine itself cannot. It stays until clicked, unless it is brief. */
export function showNotice(text: string, isBrief = false): void {
  clearTimeout(timer);
  notice.textContent = text;
  notice.hidden = false;
  if (isBrief) timer = setTimeout(() => (notice.hidden = true), BRIEF_MS);
}
