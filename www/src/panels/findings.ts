/** What a search by the checker has shown, and no more than that. */

import type { CheckReport } from "../../pkg/worker";
import type { Session } from "../simulator/session";
import { button, counted, el } from "../widgets/dom";

function scope({ oneStart, starts, particles }: CheckReport): string {
  const all = starts === 1 ? "the only start" : `all ${counted(starts, "start")}`;
  return `${oneStart ? "one start" : all} of ${counted(particles, "particle")}`;
}

function failure({ violation, detail }: CheckReport): string {
  const words: Record<string, string> = {
    disconnected: "The system can fall apart.",
    stuck: `A run can get stuck where this goal fails: ${detail}.`,
    cycle: "Steps can repeat for ever.",
    "no-end": "A run can reach a state from which it never ends.",
    "wrong-shape": "A run can end in the wrong shape.",
    fault: detail ?? "",
  };
  return words[violation ?? ""] ?? `An invariant can fail: ${detail}.`;
}

function success({ states, safetyOnly, work, worstRounds }: CheckReport): string {
  const ending = work ? "every run ends and meets the goal" : "an end that meets the goal is always within reach";
  return [
    `No schedule breaks connectivity where it is required, breaks an invariant or makes a fault (${counted(states, "state")}).`,
    safetyOnly ? "There is no goal, so only this safety was checked." : `Also, ${ending}.`,
    work ? `Work is ${work[0] === work[1] ? "always" : `at least ${work[0]} and at most`} ${work[1]}.` : "",
    worstRounds === null ? "" : `The slowest schedule takes ${counted(worstRounds, "round")}.`,
  ].join(" ");
}

/** `brief` is one line, for the editor. A lesson has a verdict of its own, so it wants them not `signed`. */
export function findings(session: Session, report: CheckReport, brief = false, signed = true): (Node | string)[] {
  const { ok, safetyOnly, violation, particles, steps, link, unfinished } = report;
  if (unfinished) return [brief ? `At ${counted(particles, "particle")}: ${unfinished}` : unfinished];
  const headline = (good: boolean, text: string): Node | string =>
    signed ? el("strong", { class: good ? "good" : "bad" }, `${good ? "✓" : "✗"} ${text}`) : text;
  const replay = (): void => session.replay(link ?? "");
  const ways: (Node | string)[] = link ? [" ", button("Step through it", replay, { class: "link" })] : [];
  if (link && !brief) ways.push(" · ", el("a", { href: link }, "Link to it"));
  if (ok) {
    const verdict = headline(true, `${safetyOnly ? "Safe" : "Correct"} for ${scope(report)}.`);
    const limit = safetyOnly ? " There is no goal to check." : "";
    return [verdict, brief ? limit : ` ${success(report)}`, ...ways];
  }
  const verdict = `It can fail${brief ? ` with ${counted(particles, "particle")}` : `: ${violation}`}.`;
  const length = brief ? "" : ` A shortest schedule has ${counted(steps ?? 0, "step")}.`;
  return [headline(false, verdict), ` ${failure(report)}${length}`, ...ways];
}
