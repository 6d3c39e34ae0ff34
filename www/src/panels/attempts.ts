/** How a program's rule fares for one particle, in words. */

import type { Attempt } from "../../pkg/web";

export function verdictOf({ verdict, why, text, values }: Attempt): string {
  const known = values.map(([name, value]) => `${name} is ${value}`).join(", ");
  const opening = {
    fits: "✓ It fits",
    fails: known ? "✗ It fails" : `✗ ${text} is false`,
    "no-port": "✗ No port fits",
    fault: `Fault: ${why}`,
  }[verdict];
  return known ? `${opening}${verdict === "fault" ? ". Here" : ":"} ${known}.` : `${opening}.`;
}
