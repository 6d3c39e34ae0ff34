/** Marks the run's present in the source: the rule that fired, a fault, and how a particle's rules fare. */

import type { Place } from "../../pkg/web";
import type { Session } from "../simulator/session";
import { $, setText } from "../widgets/dom";
import { clearMessages } from "../widgets/messages";
import type { Marks, SourceView } from "./source-view";

/** The program's own text is under null, and each used one under its name. */
export type Views = Map<string | null, SourceView>;

function marksOf(session: Session): Marks {
  const { setup, moment, app } = session;
  const hunt = (id: string) => (): void => {
    clearMessages();
    session.act((app) => app.hunt(id));
  };
  const particle = moment.selected ?? moment.fault?.particle;
  setText(
    $("explained"),
    particle === undefined
      ? "Click a particle to see which rules apply to it."
      : `The notes in the text are about particle ${particle}.`,
  );
  const fired = setup.rules.filter((rule) => rule.id === moment.last?.rule && !moment.fault);
  return {
    rules: setup.rules.flatMap(({ id, place }): Marks["rules"] => (place ? [[place, id, hunt(id)]] : [])),
    lit: fired.flatMap((rule) => rule.place ?? []),
    faults: moment.fault?.place ? [moment.fault.place] : [],
    attempts: particle === undefined ? [] : app.attempts(particle),
  };
}

export function markViews(session: Session, views: Views, mayScroll: boolean): void {
  const { rules, lit, faults, attempts } = marksOf(session);
  const subject = faults[0] ?? attempts.find((it) => it.verdict === "fits")?.place ?? lit[0];
  for (const [name, view] of views) {
    const isHere = (place: Place): boolean => place.used === name;
    view.mark({
      rules: rules.filter(([place]) => isHere(place)),
      lit: lit.filter(isHere),
      faults: faults.filter(isHere),
      attempts: attempts.filter((it) => isHere(it.place)),
    });
    if (mayScroll && subject && isHere(subject)) view.reveal(subject);
  }
}
