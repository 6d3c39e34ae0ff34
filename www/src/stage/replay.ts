/** Says so while the run is a schedule from the checker, and leads back to the user's own start. */

import type { Session } from "../simulator/session";
import { $, onClick, show } from "../widgets/dom";

export function bindReplay(session: Session): void {
  session.forEachRun(() => show($("replaying"), session.ownStart !== null));
  onClick("leave-replay", () => session.change({}));
}
