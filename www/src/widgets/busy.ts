/** One place for the progress of long work, with its Cancel button. */

import type { Session } from "../simulator/session";
import { $, count, onClick, setText, show } from "./dom";
import { showError } from "./messages";

/** Work that is over sooner shows nothing. */
const PATIENCE_MS = 250;

export interface Job {
  signal: AbortSignal;
  report(detail: string, fraction?: number): void;
}

interface Entry {
  text: string;
  fraction: number | null;
  since: number;
  cancel(): void;
}

/** The latest is the one shown. */
const entries = new Set<Entry>();

function render(): void {
  const entry = [...entries].filter((it) => performance.now() - it.since >= PATIENCE_MS - 5).at(-1);
  // The Share dialog would cover the progress and its Cancel button.
  const home = $($<HTMLDialogElement>("share-dialog").open ? "export-progress" : "bottom");
  if ($("busy").parentElement !== home) home.prepend($("busy"));
  show($("busy"), entry !== undefined);
  if (!entry) return;
  setText($("busy-text"), entry.text);
  if (entry.fraction === null) $("busy-bar").removeAttribute("value");
  else $<HTMLProgressElement>("busy-bar").value = entry.fraction;
}

/** Runs `work` with progress and Cancel, and shows its error if it fails. */
export async function job(
  title: string,
  work: (job: Job) => Promise<void>,
  controller = new AbortController(),
): Promise<void> {
  const entry: Entry = {
    text: `${title}…`,
    fraction: null,
    since: performance.now(),
    cancel: () => controller.abort(),
  };
  const report = (detail: string, fraction?: number): void => {
    [entry.text, entry.fraction] = [`${title}: ${detail}`, fraction ?? null];
    render();
  };
  entries.add(entry);
  setTimeout(render, PATIENCE_MS);
  try {
    await work({ signal: controller.signal, report });
  } catch (error) {
    if (!controller.signal.aborted) showError(error);
  } finally {
    // This also stops whatever the work left running.
    controller.abort();
    entries.delete(entry);
    render();
  }
}

export function bindBusy(session: Session): void {
  $("share-dialog").addEventListener("close", render);
  onClick("cancel", () => [...entries].at(-1)?.cancel());
  const seek: Entry = { text: "", fraction: null, since: 0, cancel: () => session.act((app) => app.pause()) };
  session.on("moment", () => {
    const { seeking, steps, progress } = session.moment;
    if (!seeking) {
      if (entries.delete(seek)) render();
      return;
    }
    if (!entries.has(seek)) seek.since = performance.now();
    [seek.text, seek.fraction] = [`Working: step ${count(steps)}`, progress];
    entries.add(seek);
    render();
  });
}
