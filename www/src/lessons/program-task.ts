/** Holds the student's program to a lesson's own conditions. */

import { findings } from "../panels/findings";
import type { Session } from "../simulator/session";
import { startTools } from "../simulator/tools";
import { job } from "../widgets/busy";
import { count } from "../widgets/dom";
import { messageOf } from "../widgets/messages";
import type { Task } from "./file";

type Outcome = { ok: boolean; words: (Node | string)[] };

/** Every size up to the task's, the smallest first, so that a failure is as short as can be. */
export async function checkProgram(session: Session, conditions: NonNullable<Task["check"]>): Promise<Outcome> {
  if (session.textIsAhead)
    return { ok: false, words: ["The text in the editor does not run yet. The editor says why."] };
  const link = session.app.link(false);
  let outcome: Outcome = { ok: false, words: ["The check was cancelled."] };
  await job("Checking", async ({ signal, report }) => {
    const call = await startTools(signal, (states) => report(`${count(states)} states`));
    for (let particles = 1; particles <= conditions.particles; particles++) {
      const isLast = particles === conditions.particles;
      try {
        const result = await call("check", link, { particles, conditions, maxStates: 3_000_000 });
        if (isLast || !result.ok) outcome = { ok: result.ok, words: findings(session, result, true, false) };
        if (!result.ok) return;
      } catch (error) {
        // The lesson's assumptions may rule out the smaller sizes.
        if (isLast && !signal.aborted) outcome = { ok: false, words: [messageOf(error)] };
      }
    }
  });
  return outcome;
}
