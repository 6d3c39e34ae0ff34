/** Marks the run's present in the source: the rule that fired, a fault, and how a particle's rules fare. */

import { computed, type ReadonlySignal, untracked } from "@preact/signals";
import type { Place } from "../../pkg/web";
import { move } from "../controls/transport";
import { isEditorShown, isTextAhead, writingOf } from "../state/queries";
import { isResting } from "../state/run";
import type { Store } from "../state/store";
import type { Marks, SourceView } from "./source-view";

/** What the debugger shows, in the program's own text and in those that it uses. */
export interface Debugging {
  marks: Marks;
  /** The particle that the notes in the text are about. */
  particle: number | null;
  /** What to scroll to. */
  subject: Place | undefined;
}

function debuggingOf(store: Store): Debugging {
  const { setup, playback } = store.run;
  const { moment } = store;
  const { selected } = store.state.view;
  const particle = selected ?? moment.fault?.particle ?? null;
  const fired = setup.rules.find((rule) => rule.id === moment.last?.rule && !moment.fault)?.place;
  const seek = (id: string) => (): void => move(store, (current) => current.seekRule(id));
  const marks: Marks = {
    rules: setup.rules.flatMap(({ id, place }): Marks["rules"] => (place ? [[place, id, seek(id)]] : [])),
    lit: fired ? [fired] : [],
    faults: moment.fault?.place ? [moment.fault.place] : [],
    attempts: particle === null ? [] : playback.attempts(particle),
  };
  const fitting = marks.attempts.find((attempt) => attempt.verdict === "fits")?.place;
  // Nothing scrolls while the run plays, nor at the end of one that simply played through.
  const isWorthShowing = isResting(moment) && (selected !== null || moment.status !== "formed");
  return { marks, particle, subject: isWorthShowing ? (marks.faults[0] ?? fitting ?? marks.lit[0]) : undefined };
}

/** It is null unless the text on show is the one that runs, since places hold only for that. */
export function followRun(store: Store): ReadonlySignal<Debugging | null> {
  const text = computed(() =>
    isEditorShown(store.state) && !isTextAhead(store.state) ? writingOf(store.state) : null,
  );
  const moment = computed(() => {
    const { steps, last } = store.moment;
    return `${steps} ${last?.by} ${isResting(store.moment)} ${store.state.view.selected}`;
  });
  // Marks are worked out anew only if one of these has changed, and not for every move of the camera.
  const cause = computed(() => text.value && { text: text.value, run: store.run, moment: moment.value });
  return computed(() => cause.value && untracked(() => debuggingOf(store)));
}

/** `used` names the used program that the view shows, and is null for the program's own text. */
export function markView(view: SourceView, used: string | null, debugging: Debugging, mayScroll: boolean): void {
  const { rules, lit, faults, attempts } = debugging.marks;
  const isHere = (place: Place): boolean => place.used === used;
  view.mark({
    rules: rules.filter(([place]) => isHere(place)),
    lit: lit.filter(isHere),
    faults: faults.filter(isHere),
    attempts: attempts.filter((attempt) => isHere(attempt.place)),
  });
  if (mayScroll && debugging.subject && isHere(debugging.subject)) view.reveal(debugging.subject);
}
