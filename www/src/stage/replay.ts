/** Says so while the run is a schedule from the checker, and leads back to the user's own start. */

import { effect } from "@preact/signals";
import { restartWith } from "../state/change";
import type { Store } from "../state/store";
import { $, onClick, show } from "../widgets/dom";

export function bindReplay(store: Store): void {
  effect(() => show($("replaying"), store.run.origin.ownStart !== null));
  onClick("leave-replay", () => store.request(restartWith({})));
}
