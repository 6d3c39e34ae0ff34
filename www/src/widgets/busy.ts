/** One place for the progress of long work, with its Cancel button. */

import { abortedWith, untilAborted } from "../simulator/abort";
import type { Opener, Store } from "../state/store";
import { watch } from "../state/watch";
import { $, onClick, setText, show } from "./dom";
import { count } from "./numbers";

/** Work that is over sooner shows nothing. */
const PATIENCE_MS = 250;

export interface Job {
  /** It is aborted when the job is cancelled or over, which also stops whatever the work left running. */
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

function shownEntry(): Entry | undefined {
  // Timers may fire a little early.
  return [...entries].findLast((entry) => performance.now() - entry.since >= PATIENCE_MS - 5);
}

function showProgress(): void {
  const entry = shownEntry();
  // The Share dialog would cover the progress and its Cancel button.
  const home = $($<HTMLDialogElement>("share-dialog").open ? "export-progress" : "bottom");
  if ($("busy").parentElement !== home) home.prepend($("busy"));
  show($("busy"), entry !== undefined);
  if (!entry) return;
  setText($("busy-text"), entry.text);
  if (entry.fraction === null) $("busy-bar").removeAttribute("value");
  else $<HTMLProgressElement>("busy-bar").value = entry.fraction;
}

/** Runs `work` with progress and Cancel. It rejects as soon as the user cancels it or `outer` is aborted. */
export async function job<T>(title: string, work: (job: Job) => Promise<T>, outer?: AbortSignal): Promise<T> {
  const controller = abortedWith(outer);
  const { signal } = controller;
  const entry: Entry = {
    text: `${title}…`,
    fraction: null,
    since: performance.now(),
    cancel: () => controller.abort(),
  };
  const report = (detail: string, fraction?: number): void => {
    entry.text = `${title}: ${detail}`;
    entry.fraction = fraction ?? null;
    showProgress();
  };
  entries.add(entry);
  setTimeout(showProgress, PATIENCE_MS);
  try {
    return await untilAborted(work({ signal, report }), signal);
  } finally {
    controller.abort();
    entries.delete(entry);
    showProgress();
  }
}

/** The store's `requestAfter`, with progress and Cancel. */
export function requestWithProgress(store: Store, title: string, load: (signal: AbortSignal) => Promise<Opener>): void {
  void store.requestAfter((request) => job(title, ({ signal }) => load(signal), request));
}

export function bindBusy(store: Store): void {
  $("share-dialog").addEventListener("close", showProgress);
  onClick("cancel", () => shownEntry()?.cancel());
  const pause = (): void => store.run.act((playback) => playback.pause());
  const seek: Entry = { text: "", fraction: null, since: 0, cancel: pause };
  watch(
    () => store.moment,
    ({ seeking, steps, progress }) => {
      if (!seeking) {
        if (entries.delete(seek)) showProgress();
        return;
      }
      if (!entries.has(seek)) seek.since = performance.now();
      seek.text = `Working: step ${count(steps)}`;
      seek.fraction = progress;
      entries.add(seek);
      showProgress();
    },
  );
}
