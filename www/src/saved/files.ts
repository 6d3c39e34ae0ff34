/** Opening files, by picker and by dropping them on the page. */

import type { Page } from "../page";
import { imported } from "../simulator/failure";
import { requestWithProgress } from "../widgets/busy";
import { $, onClick, onFile } from "../widgets/dom";

function openFile(page: Page, file: File): void {
  requestWithProgress(page.store, `Reading ${file.name}`, async (signal) => {
    const { readFile } = await imported(import("./reading"));
    return readFile(page, file, signal);
  });
}

export function bindFiles(page: Page): void {
  onClick("open", () => $("file").click());
  onFile("file", (file) => openFile(page, file));
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    // Otherwise the program editor would paste the file as well.
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    const file = event.dataTransfer.files[0];
    if (event.type === "drop" && file) openFile(page, file);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, true);
}
