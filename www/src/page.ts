/** The parts of the page that the others build on. */

import type { Panel } from "./panels/panel";
import type { Address } from "./saved/address";
import type { Session } from "./simulator/session";
import type { Caption } from "./stage/caption";
import type { Hand } from "./stage/hand";
import type { Look } from "./stage/look";

export interface Page {
  session: Session;
  look: Look;
  panel: Panel;
  address: Address;
  hand: Hand;
  caption: Caption;
  /** Modes that take a click on a node for themselves. The latest gets it. */
  choosers: Set<(x: number, y: number) => void>;
}
