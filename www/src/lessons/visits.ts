/** Going to a stop of a lesson, and on to the next. */

import type { Page } from "../page";
import { isEditorShown } from "../state/queries";
import type { Building, InLesson, ListedLesson, State } from "../state/state";
import type { Store } from "../state/store";
import { inOrder, openTab, setLearn } from "../state/transitions";
import type { Stop } from "./file";
import { isSolved, noteSolved } from "./progress";
import { addSetting, beforeLesson, exitLesson, type ReachedBy, requestStop } from "./staging";

/** Where a student had got to with each program, so that Previous and Next lose nothing. */
const attempts = new WeakMap<Stop, string>();

export interface Visit {
  listed: ListedLesson;
  index: number;
  /** The builder that the lesson is a preview of. */
  builder: Building | null;
  reachedBy: ReachedBy;
}

/** The index after the last stop finishes the lesson. */
export function visit(store: Store, { listed, index, builder, reachedBy }: Visit): void {
  const stop = listed.lesson.stops[index];
  if (!stop) {
    noteSolved(listed.lesson);
    exitLesson(store, setLearn(builder ?? { kind: "browsing", finished: listed }));
    return;
  }
  const before = beforeLesson(store.state, reachedBy);
  const enter = setLearn({
    kind: "lesson",
    listed,
    index,
    stop,
    visit: Symbol("visit"),
    isSolved: builder === null && isSolved(listed.lesson, stop),
    chosenNode: null,
    before,
    builder,
  });
  if (reachedBy === "link with its own run") {
    // A reload in the editor stays in the editor.
    store.update(inOrder(addSetting(stop), enter, openTab(isEditorShown(store.state) ? "rules" : "learn")));
    return;
  }
  const show = inOrder(enter, openTab("learn"));
  const setting = { ...stop, link: attempts.get(stop) ?? stop.link };
  const hasBegun = requestStop(store, setting, before, reachedBy === "link" ? "replace" : "push", show);
  // A stop whose link is refused can still be read.
  if (!hasBegun) store.update(show);
}

export function turn({ store, screen, editor }: Page, { listed, index, stop, builder }: InLesson, by: number): void {
  if (stop.task?.check) {
    editor.ifLoaded?.finishTyping();
    attempts.set(stop, screen.pictureLink());
  }
  visit(store, { listed, index: index + by, builder, reachedBy: "click" });
}

/** Puts the run back to the stop's own. Returns whether it has. */
export function resetStop(store: Store, { stop, before }: InLesson): boolean {
  return requestStop(store, stop, before, "replace");
}

export function mayGoOn({ stop, isSolved, builder }: InLesson): boolean {
  return !stop.task || isSolved || builder !== null;
}

/** A visit as it stands now, unless the student has left it. */
export function ifStillThere({ mode: { learn } }: State, { visit }: InLesson): InLesson | null {
  return learn.kind === "lesson" && learn.visit === visit ? learn : null;
}

export function solve(store: Store, lesson: InLesson): void {
  noteSolved(lesson.listed.lesson, lesson.stop);
  const now = ifStillThere(store.state, lesson);
  if (now) store.update(setLearn({ ...now, isSolved: true }));
}
