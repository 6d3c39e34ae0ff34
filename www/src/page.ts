/** The parts of the page that the others build on. */

import type { Address } from "./address";
import type { Hand } from "./hand";
import type { Look } from "./look";
import type { Panel } from "./panel";
import type { Session } from "./session";

export interface Page {
  session: Session;
  look: Look;
  panel: Panel;
  address: Address;
  hand: Hand;
}
