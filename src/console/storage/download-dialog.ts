import { messageOf } from "../../machine/error-message.ts";
import { showDialog } from "../controls/dialog.ts";
import { saveAs } from "../desktop.ts";
import { element } from "../dom.ts";
import type { RemoteDisk } from "./worker-disk.ts";

const MOST_SHOWN = 500;

/** Lists the disk's files, and downloads the ones chosen. */
export async function offerDownloads(disk: RemoteDisk): Promise<void> {
  const files = await disk.listFiles();
  const filter = element("input", { type: "search", ariaLabel: "Part of the name", placeholder: "Part of the name" });
  const choices = element("select", { size: 12, ariaLabel: "Files" });
  const status = element("p", { role: "status" });
  for (const { style } of [filter, choices])
    Object.assign(style, { display: "block", width: "100%", font: "inherit", marginTop: "8px" });

  function showMatches(): void {
    const wanted = filter.value.trim().toUpperCase();
    const options = files.flatMap(({ text }, index) => (text.toUpperCase().includes(wanted) ? [{ text, index }] : []));
    choices.replaceChildren(...options.slice(0, MOST_SHOWN).map(({ text, index }) => new Option(text, String(index))));
    choices.selectedIndex = 0;
    const excess = options.length > MOST_SHOWN ? `These are the first ${MOST_SHOWN} of ${options.length}.` : "";
    status.textContent = options.length === 0 ? "No file has that in its name." : excess;
  }

  function download(): void {
    const file = choices.value === "" ? undefined : files[Number(choices.value)];
    if (!file) return;
    disk.readFile(file).then(
      (bytes) => saveAs(`${file.name}${file.type && `.${file.type}`}`.toLowerCase(), bytes),
      (error: unknown) => (status.textContent = messageOf(error)),
    );
  }

  filter.oninput = showMatches;
  choices.ondblclick = download;
  filter.onkeydown = choices.onkeydown = ({ key }) => void (key === "Enter" && download());
  showMatches();
  showDialog("Download a file", [filter, choices, status], [{ name: "Download", act: download }]);
}
