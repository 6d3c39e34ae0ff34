/** A lesson that is being built, and the changes to it. Every change is stored at once. */

import { type Draft, loadDraft, revised, storeDraft } from "../saved/drafts";
import { openStopOf } from "../state/queries";
import type { Building, StopEntry } from "../state/state";
import type { Store } from "../state/store";
import { inOrder, openTab, setLearn } from "../state/transitions";
import { $ } from "../widgets/dom";
import { asFileName } from "../widgets/download";
import { type Lesson, readLesson, type Stop } from "./file";
import { exitLesson } from "./staging";

export function entryOf(stop: Stop): StopEntry {
  return { id: Symbol("stop"), stop, setAside: {}, picture: null };
}

function buildingOf(lesson: Pick<Lesson, "title" | "summary" | "stops">, draft: Draft | null): Building {
  const { title, summary, stops } = lesson;
  return { kind: "building", title, summary, stops: stops.map(entryOf), openStop: null, draft, isUnsaved: false };
}

export function blankBuilding(): Building {
  return buildingOf({ title: "", summary: "", stops: [] }, null);
}

/** It is null if the draft is damaged. */
export function lessonIn({ text }: Draft): Lesson | null {
  try {
    return readLesson("", text);
  } catch {
    return null;
  }
}

/** A draft that is missing or damaged gives a blank lesson. */
export function storedBuilding(id: string): Building {
  const draft = loadDraft(id, "lesson");
  const lesson = draft && lessonIn(draft);
  return lesson ? buildingOf(lesson, draft) : blankBuilding();
}

export function lessonOf({ title, summary, stops }: Building): Lesson {
  const plainName = asFileName(title).replace(/[^a-z\d-]/g, "");
  const name = plainName.replace(/^-+|-+$/g, "") || "lesson";
  return { format: "amoebot-lesson", v: 1, name, title, summary, stops: stops.map((entry) => entry.stop) };
}

function stored(building: Building): Building {
  const draft = revised(building.draft, JSON.stringify(lessonOf(building)), "lesson");
  return { ...building, draft, isUnsaved: !storeDraft(draft, "lesson") };
}

/** Leaves any lesson, and opens the builder on a copy of this one. */
export function editCopy(store: Store, lesson: Lesson): void {
  exitLesson(store, inOrder(setLearn(stored(buildingOf(lesson, null))), openTab("learn")));
  $("builder").querySelector("input")?.focus();
}

/** Changes the lesson in the builder, and stores it. A preview of it that is still on its way is out of date now. */
export function edit(store: Store, changes: (building: Building) => Partial<Building>): void {
  const { learn } = store.state.mode;
  if (learn.kind !== "building") return;
  store.withdraw();
  store.update(setLearn(stored({ ...learn, ...changes(learn) })));
}

function withEntry(building: Building, id: symbol, changes: Partial<StopEntry>): StopEntry[] {
  return building.stops.map((entry) => (entry.id === id ? { ...entry, ...changes } : entry));
}

export function editEntry(store: Store, id: symbol, changes: Partial<StopEntry>): void {
  edit(store, (building) => ({ stops: withEntry(building, id, changes) }));
}

export function editStop(store: Store, id: symbol, changes: Partial<Stop>): void {
  const edited = (entry: StopEntry): StopEntry => ({ ...entry, stop: { ...entry.stop, ...changes } });
  edit(store, ({ stops }) => ({ stops: stops.map((entry) => (entry.id === id ? edited(entry) : entry)) }));
}

/** Notes the picture that a stop gives. The lesson itself stays as it is. */
export function notePicture(store: Store, id: symbol, picture: string): void {
  const { learn } = store.state.mode;
  if (learn.kind === "building") store.update(setLearn({ ...learn, stops: withEntry(learn, id, { picture }) }));
}

/** Marks a node as a right answer to the open stop's question, or takes its mark away. */
export function toggleMark(store: Store, x: number, y: number): void {
  const entry = openStopOf(store.state);
  const task = entry?.stop.task;
  if (!entry || !task || !Array.isArray(task.click)) return;
  const others = task.click.filter((node) => node[0] !== x || node[1] !== y);
  const wasMarked = others.length < task.click.length;
  editStop(store, entry.id, { task: { ...task, click: wasMarked ? others : [...others, [x, y]] } });
}
