/** Being the scheduler: while that is on, choosing a particle activates it. */

import type { Moment } from "../../pkg/web";
import { clearMessages } from "../state/messages";
import { isScheduling } from "../state/queries";
import type { Store } from "../state/store";
import { setScheduling } from "../state/transitions";
import { watch } from "../state/watch";
import { $, onClick, setText, show } from "../widgets/dom";
import { count, counted } from "../widgets/numbers";

/** Gives a particle a turn. At step 0, the scheduling user's turns become the whole schedule. */
export function activate(store: Store, particle: number): void {
  clearMessages();
  store.withdraw();
  if (isScheduling(store.state) && store.moment.heading === 0 && !store.run.setup.byHand)
    store.request({ source: { kind: "continuation" }, keys: { picks: "", scheduler: "hand" }, play: false });
  store.run.act((playback) => playback.pick(particle));
}

function hint({ awaited, rounds, steps, status }: Moment): string {
  if (status !== "running") return "The run is over.";
  if (awaited === null && steps > 0) return "Choose a particle in a green ring.";
  if (rounds === 0) return "Particles in a green ring can act.";
  const round = `Round ${count(rounds)}`;
  return awaited ? `${round} waits for ${counted(awaited, "particle")}.` : `${round} is over.`;
}

export function bindScheduling(store: Store): void {
  const box = $<HTMLInputElement>("hand");
  box.addEventListener("change", () => store.update(setScheduling(box.checked)));
  onClick("hand-off", () => store.update(setScheduling(false)));
  watch(
    () => isScheduling(store.state),
    (isOn) => {
      box.checked = isOn;
      show($("hand-on"), isOn);
      if (isOn) store.run.stopPlaying();
    },
  );
  watch(
    () => (isScheduling(store.state) ? hint(store.moment) : ""),
    (text) => setText($("hand-hint"), text),
  );
}
