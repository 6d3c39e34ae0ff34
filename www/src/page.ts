/** The parts of the page that the others build on. */

import type { Panel } from "./panels/panel";
import type { Address } from "./saved/address";
import type { Session } from "./simulator/session";
import type { Hand } from "./stage/hand";
import type { Look } from "./stage/look";

export interface Page {
  session: Session;
  look: Look;
  panel: Panel;
  address: Address;
  hand: Hand;
}
