/** Opening files, by picker and by dropping them on the page. */

import type { Session } from "../simulator/session";
import { job } from "../widgets/busy";
import { filePicker } from "../widgets/dom";
import { messageOf, showNote } from "../widgets/messages";

export function bindFiles(session: Session, openLesson: (file: File) => Promise<void>): void {
  const open = (file: File): Promise<void> =>
    job(`Reading ${file.name}`, async ({ signal }) => {
      if ((await file.slice(0, 200).text()).includes('"amoebot-lesson"')) return openLesson(file);
      const call = await (await import("../simulator/tools")).startTools(signal);
      try {
        await call("checkFileSize", file.size);
        const bytes = new Uint8Array(await file.arrayBuffer());
        const { link, warnings } = await call("openFile", bytes, session.app.link(false));
        session.open(link, () => showNote(warnings.join(" ")));
      } catch (error) {
        throw new Error(`${file.name}: ${messageOf(error)}`);
      }
    });
  filePicker("open", "file", open);

  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      const file = event.dataTransfer.files[0];
      if (type === "drop" && file) void open(file);
    });
  }
}
