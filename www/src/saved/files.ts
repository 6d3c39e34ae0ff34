/** Opening files, by picker and by dropping them on the page. */

import type { Session } from "../simulator/session";
import { job } from "../widgets/busy";
import { filePicker } from "../widgets/dom";
import { messageOf, showNote } from "../widgets/messages";

/** A text that is only somewhat over the language's limit opens, so that it can be shortened. */
const MOST_PROGRAM_BYTES = 1_000_000;

export function bindFiles(
  session: Session,
  openLesson: (file: File) => Promise<void>,
  openProgram: (text: string) => Promise<void>,
): void {
  const open = (file: File): Promise<void> =>
    job(`Reading ${file.name}`, async ({ signal }) => {
      if (/"format"\s*:\s*"amoebot-lesson"/.test(await file.slice(0, 100_000).text())) return openLesson(file);
      const call = await (await import("../simulator/tools")).startTools(signal);
      try {
        await call("checkFileSize", file.size);
        const bytes = new Uint8Array(await file.arrayBuffer());
        if (/\.amoebot(\.txt)?$/i.test(file.name)) {
          if (file.size > MOST_PROGRAM_BYTES) throw new Error("This is far too long for a program.");
          return await openProgram(await call("programText", bytes));
        }
        const { link, warnings } = await call("openFile", bytes, session.app.link(false));
        session.open(link, () => showNote(warnings.join(" ")));
      } catch (error) {
        throw new Error(`${file.name}: ${messageOf(error)}`);
      }
    });
  filePicker("open", "file", open);

  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        // Or the program editor would paste the file as well.
        event.stopPropagation();
        document.body.classList.toggle("dropping", type === "dragover");
        const file = event.dataTransfer.files[0];
        if (type === "drop" && file) void open(file);
      },
      true,
    );
  }
}
