/** What a stop does to the run and the view, and going back afterwards. */

import { usualLayers } from "../simulator/catalogue";
import { runLink } from "../state/links";
import type { Entry } from "../state/run";
import type { BeforeLesson, State, Transition } from "../state/state";
import type { Store } from "../state/store";
import { inOrder, leaveLesson, select, setScheduling, setView } from "../state/transitions";
import type { Stop } from "./file";

/** The parts of a stop that decide the picture. */
export type Setting = Pick<Stop, "link" | "select" | "labels" | "eye" | "trail" | "hand" | "captions" | "task">;

/** A link may bring a run of its own, which then stays in place of the stop's. */
export type ReachedBy = "click" | "link" | "link with its own run";

/** What to come back to. A lesson that was reached by a link leads to the default run. */
export function beforeLesson(state: State, reachedBy: ReachedBy): BeforeLesson {
  const { learn } = state.mode;
  if ("before" in learn) return learn.before;
  if (reachedBy === "click") return { link: runLink(state), layers: state.view.layers };
  return { link: "#", layers: usualLayers() };
}

/** Adds to the view what a stop asks for, apart from its link. */
export function addSetting(stop: Setting): Transition {
  // The gold ring would give answers away, and only full captions explain it.
  const hasRing = (stop.captions ?? "full") === "full" && !stop.task?.run && !stop.task?.options;
  return (state) => {
    const { selected, trail, eye, layers } = state.view;
    return inOrder(
      select(selected ?? stop.select),
      setView({
        follow: false,
        trail: trail || stop.trail,
        eye: eye || stop.eye,
        spotlight: stop.labels,
        layers: layers.filter((layer) => layer !== "retiring" || hasRing),
      }),
      setScheduling(stop.hand),
    )(state);
  };
}

/** Opens a stop's own run, and applies `also` with it. Returns whether the run has begun. */
export function requestStop(
  store: Store,
  stop: Setting,
  before: BeforeLesson,
  entry: Entry,
  also = inOrder(),
): boolean {
  // Each stop begins from the user's own layers, and not from those of the stop before.
  const resetLayers: Transition = (state) => setView({ layers: state.run.opened.view.layers ?? before.layers })(state);
  return store.request({
    source: { kind: "link", link: stop.link },
    entry,
    transition: inOrder(resetLayers, addSetting(stop), also),
  });
}

/** Leaves a lesson for the user's own run, so that no broken rule or fixed start is left behind. */
export function exitLesson(store: Store, also = inOrder()): void {
  const { learn } = store.state.mode;
  const hasBegun =
    "before" in learn && store.request({ source: { kind: "followed", link: learn.before.link }, transition: also });
  if (!hasBegun) store.update(inOrder(leaveLesson, also));
}
