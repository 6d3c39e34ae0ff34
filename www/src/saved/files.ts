/** Opening files, by picker and by dropping them on the page. */

import type { OpenedFile } from "../../pkg/worker";
import type { Page } from "../page";
import { failureOf } from "../simulator/failure";
import type { Call } from "../simulator/tools";
import { job } from "../widgets/busy";
import { filePicker } from "../widgets/dom";
import { messageOf, showNote } from "../widgets/messages";

/** A text that is only somewhat over the language's limit opens, so that it can be shortened. */
const MOST_PROGRAM_BYTES = 1_000_000;

/** Enough of a file to tell that it has too many rows or too long a one. */
const HEAD_BYTES = 21_000_000;

function withTools(name: string, work: (call: Call) => Promise<void>): Promise<void> {
  return job(`Reading ${name}`, async ({ signal }) => {
    const call = await (await import("../simulator/tools")).startTools(signal);
    await work(call).catch((error: unknown) => {
      throw new Error(`${name}: ${messageOf(error)}`);
    });
  });
}

async function openStart({ session, look }: Page, name: string, bytes: Uint8Array, call: Call): Promise<void> {
  const base = session.app.link(false);
  const offer = async (tools: Call, why: string): Promise<boolean> => {
    const read = (layout: string): Promise<OpenedFile> => tools("openFile", bytes, base, layout);
    return (await import("./layouts")).offerLayouts(tools, read, look.theme, `${name}: ${why}`, show);
  };
  const show = ({ link, how, doubt, notes }: OpenedFile): void => {
    const others = (): void => void withTools(name, async (tools) => void (await offer(tools, how ?? "")));
    session.open(link, ({ layers }) => {
      if (layers) look.choose(layers);
      showNote([how, doubt, ...notes].filter(Boolean).join(" "), how ? [["Choose another layout", others]] : []);
    });
  };
  let file: OpenedFile;
  try {
    file = await call("openFile", bytes, base);
  } catch (error) {
    if (failureOf(error).kind === "layout" && (await offer(call, messageOf(error)))) return;
    throw error;
  }
  show(file);
  if (file.doubt) await offer(call, [file.how, file.doubt, ...file.notes].join(" "));
}

export function bindFiles(
  page: Page,
  openLesson: (file: File) => Promise<void>,
  openProgram: (text: string) => Promise<void>,
): void {
  const open = async (file: File): Promise<void> => {
    const bytesOf = async (part: Blob): Promise<Uint8Array> => new Uint8Array(await part.arrayBuffer());
    // UTF-16 has a zero beside each letter. A file that cannot be read is reported below.
    const head = await file
      .slice(0, 100_000)
      .text()
      .catch(() => "");
    if (/"format"\s*:\s*"amoebot-lesson"/.test(head.replaceAll("\0", "")))
      return job(`Reading ${file.name}`, () => openLesson(file));
    return withTools(file.name, async (call) => {
      if (/\.amoebot(\.txt)?$/i.test(file.name)) {
        if (file.size > MOST_PROGRAM_BYTES) throw new Error("This is far too long for a program.");
        return openProgram(await call("programText", await bytesOf(file)));
      }
      await call("checkFile", file.size, await bytesOf(file.slice(0, HEAD_BYTES)));
      await openStart(page, file.name, await bytesOf(file), call);
    });
  };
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
