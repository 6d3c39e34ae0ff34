/** The Learn tab: guided lessons on the real simulator. */

import { type JSX, render } from "preact";
import type { Lessons, Page } from "../page";
import { builderOf } from "../state/queries";
import type { LearnMode } from "../state/state";
import { setLearn } from "../state/transitions";
import { watch } from "../state/watch";
import { requestWithProgress } from "../widgets/busy";
import { $, onFile, show } from "../widgets/dom";
import { Builder } from "./builder";
import { storedBuilding, toggleMark } from "./building";
import { LessonList } from "./lesson-list";
import { readFile, readLinked } from "./library";
import { Practice } from "./practice";
import { askNext } from "./questions";
import { exitLesson } from "./staging";
import { StopView, TaskInEditor } from "./stop";
import { mayGoOn, turn } from "./visits";

function lessonView(page: Page, learn: LearnMode): JSX.Element | null {
  const exit = (): void => {
    exitLesson(page.store);
    $("learn").focus();
  };
  if (learn.kind === "lesson") return <StopView key={learn.visit} page={page} lesson={learn} exit={exit} />;
  if (learn.kind === "practice")
    return <Practice key={learn.question} store={page.store} practising={learn} exit={exit} />;
  return null;
}

function taskInEditor(page: Page, learn: LearnMode): JSX.Element | null {
  if (learn.kind !== "lesson" || !learn.stop.task?.check) return null;
  return <TaskInEditor key={learn.visit} page={page} stop={learn.stop} prompt={learn.stop.task.prompt} />;
}

/** The part is shown before it is filled, so that what it holds can take the focus. */
function showPart(id: string, content: JSX.Element | null): void {
  show($(id), content !== null);
  render(content, $(id));
}

export function bindLearn(page: Page): Lessons {
  const { store } = page;
  watch(
    () => store.state.mode.learn,
    (learn) => {
      showPart("lessons", learn.kind === "browsing" ? <LessonList store={store} browsing={learn} /> : null);
      showPart("lesson", lessonView(page, learn));
      showPart("builder", learn.kind === "building" ? <Builder page={page} building={learn} /> : null);
      showPart("program-task", taskInEditor(page, learn));
    },
  );
  onFile("lesson-file", (file) =>
    requestWithProgress(store, `Reading ${file.name}`, (signal) => readFile(store, file, signal)),
  );
  addEventListener("beforeunload", (event) => builderOf(store.state)?.isUnsaved && event.preventDefault());

  return {
    readLinked: (key, builder, signal) =>
      readLinked(store, key, builder === null ? null : storedBuilding(builder), signal),
    readFile: (file, signal) => readFile(store, file, signal),
    resumeBuilding(id: string): void {
      if (store.state.mode.learn.kind === "browsing") store.update(setLearn(storedBuilding(id)));
    },
    turn(by: 1 | -1): void {
      const { mode, layout } = store.state;
      const { learn } = mode;
      if (learn.kind === "practice" && by > 0) askNext(store, "click");
      if (learn.kind !== "lesson") return;
      // A lecturer who presents need not answer first.
      const mayTurn = by > 0 ? mayGoOn(learn) || layout.isPresenting : learn.index > 0;
      if (mayTurn) turn(page, learn, by);
    },
    toggleMark: (x, y) => toggleMark(store, x, y),
  };
}
