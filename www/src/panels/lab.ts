/** The lab: the exhaustive checker, and sweeps. */

import type { Page } from "../page";
import { bindChecker } from "./checker";
import { bindSweep } from "./sweep";

export function bindLab(page: Page): void {
  bindChecker(page);
  bindSweep(page);
}
