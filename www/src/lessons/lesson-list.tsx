/** The list of lessons: ours, those that were opened, and those that were built in this browser. */

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { allDrafts, type Draft } from "../saved/drafts";
import type { Browsing, Building, ListedLesson } from "../state/state";
import type { Store } from "../state/store";
import { setLearn } from "../state/transitions";
import { $ } from "../widgets/dom";
import { counted } from "../widgets/numbers";
import { DraftItem } from "../widgets/parts";
import { blankBuilding, lessonIn, storedBuilding } from "./building";
import { BUILT_IN, opened } from "./library";
import { isSolved } from "./progress";
import { askNext } from "./questions";
import { visit } from "./visits";

function start(store: Store, listed: ListedLesson): void {
  visit(store, { listed, index: 0, builder: null, reachedBy: "click" });
}

function openBuilder(store: Store, building: Building): void {
  // A lesson that is still on its way would take the builder's place.
  store.withdraw();
  store.update(setLearn(building));
  $("builder").querySelector("input")?.focus();
}

function Entry({ title, summary, open }: { title: string; summary: string; open(): void }): JSX.Element {
  return (
    <li>
      <button type="button" onClick={open}>
        {title}
        <small>{summary}</small>
      </button>
    </li>
  );
}

/** Says that a lesson is finished, and leads on. */
function Finished({ store, listed }: { store: Store; listed: ListedLesson }): JSX.Element {
  const onward = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => onward.current?.focus(), []);
  const next = BUILT_IN.includes(listed) ? BUILT_IN[BUILT_IN.indexOf(listed) + 1] : undefined;
  return (
    <li class="callout finished">
      <p>
        <strong class="good">✓ Finished: </strong>
        {listed.lesson.title}
      </p>
      <button
        type="button"
        ref={onward}
        class="primary"
        onClick={() => (next ? start(store, next) : askNext(store, "click"))}
      >
        {next ? `Next lesson: ${next.lesson.title}` : "Go on to practice"}
      </button>
    </li>
  );
}

function BuiltLesson({ store, draft }: { store: Store; draft: Draft }): JSX.Element | null {
  const lesson = lessonIn(draft);
  if (!lesson) return null;
  return (
    <DraftItem draft={draft} shelf="lesson" onOpen={() => openBuilder(store, storedBuilding(draft.id))}>
      {lesson.title || "Untitled"}
      <small>{counted(lesson.stops.length, "stop")}, built in this browser</small>
    </DraftItem>
  );
}

export function LessonList({ store, browsing }: { store: Store; browsing: Browsing }): JSX.Element {
  // The list stays as it was first read, so that a deleted lesson can be restored.
  const [drafts] = useState(() => allDrafts("lesson"));
  const entry = (listed: ListedLesson, number: string): JSX.Element => {
    const { title, summary } = listed.lesson;
    const tick = isSolved(listed.lesson) ? " ✓" : "";
    return <Entry key={listed.key} title={number + title + tick} summary={summary} open={() => start(store, listed)} />;
  };
  return (
    <>
      <h2>Lessons</h2>
      <p>
        Amoebots are tiny particles that see only their neighbours, yet together build a shape. The first four lessons
        show how, in about fifteen minutes.
      </p>
      <ol id="lesson-list">
        {browsing.finished && <Finished store={store} listed={browsing.finished} />}
        {BUILT_IN.map((listed, index) => entry(listed, `${index + 1}. `))}
        <Entry
          title="Practice"
          summary="What will this particle do? As many questions as you like."
          open={() => askNext(store, "click")}
        />
      </ol>
      <h2>Your own lessons</h2>
      <ul id="own-lessons">
        {opened.value.map((listed) => entry(listed, ""))}
        {drafts.map((draft) => (
          <BuiltLesson key={draft.id} store={store} draft={draft} />
        ))}
      </ul>
      <div class="buttons">
        <button type="button" id="build-lesson" onClick={() => openBuilder(store, blankBuilding())}>
          Build a lesson
        </button>
        <button type="button" id="open-lesson" onClick={() => $("lesson-file").click()}>
          Open a lesson file
        </button>
      </div>
    </>
  );
}
