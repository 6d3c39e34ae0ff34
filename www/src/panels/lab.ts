/** The lab: the exhaustive checker, and sweeps. */

import type { Store } from "../state/store";
import { bindChecker } from "./checker";
import { bindSweep } from "./sweep";

export function bindLab(store: Store): void {
  bindChecker(store);
  bindSweep(store);
}
