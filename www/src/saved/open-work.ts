/** What a tab has open, so that a reload goes on with it. */

import { showNote } from "../state/messages";
import { builderOf, isTextAhead, writingOf } from "../state/queries";
import type { State, Transition } from "../state/state";
import type { Store } from "../state/store";
import { beginWriting, newWriting } from "../state/transitions";
import { loadDraft } from "./drafts";
import { load, save } from "./storage";

export interface OpenWork {
  /** The drawing, as it is stored. */
  drawing: string | null;
  /** The transition that opens the program editor again. */
  writing: Transition | null;
  /** The id of the builder's lesson. */
  builder: string | null;
}

/** `draftId` is empty if the text was still the run's own. */
function resumeWriting(draftId: string): Transition {
  return (state) => {
    const draft = loadDraft(draftId);
    const text = draft?.text ?? state.run.setup.program;
    return text === null ? state : beginWriting(newWriting(text, text, draft))(state);
  };
}

/** Only a reload goes on with the work. A link that is followed must show its run. */
export function takeOpenWork(): OpenWork {
  const navigations = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const isReload = navigations.some((navigation) => navigation.type === "reload");
  const take = (key: "editing" | "program" | "building"): string | null => {
    const value = isReload ? load(key) : null;
    save(key, null);
    return value;
  };
  const draftId = take("program");
  return {
    drawing: take("editing"),
    writing: draftId === null ? null : resumeWriting(draftId),
    builder: take("building"),
  };
}

/** The id of the draft of what is open. It is empty if there is no draft yet, and null if nothing is open. */
function draftIdOf(work: { draft: { id: string } | null } | null): string | null {
  return work && (work.draft?.id ?? "");
}

/** Whether a new run has taken an unfinished text out of the editor. */
function hasDisplacedText(now: State, before: State): boolean {
  const writing = writingOf(before);
  if (!writing?.draft || !isTextAhead(before)) return false;
  return now.run !== before.run && writingOf(now)?.document !== writing.document;
}

export function rememberOpenWork(store: Store): void {
  store.follow((now, before) => {
    const program = draftIdOf(writingOf(now));
    if (program !== draftIdOf(writingOf(before))) save("program", program);
    const building = draftIdOf(builderOf(now));
    if (building !== draftIdOf(builderOf(before))) save("building", building);
    if (hasDisplacedText(now, before)) showNote("Your unfinished text is kept under Drafts, in Rules.");
  });
}
