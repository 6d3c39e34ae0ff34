/** Plays a stop's run to the moment that its task asks about. */

import type { App, Moment } from "../../pkg/web";
import type { Session } from "../simulator/session";
import { el } from "../widgets/dom";
import type { Stop, Task } from "./file";
import { MEASURES, type Value } from "./measures";

type Until = NonNullable<Task["run"]>;

export const ruleOf = (run: Task["run"]): string | undefined =>
  typeof run === "object" && "rule" in run ? run.rule : undefined;

const stepOf = (run: Until): number => (typeof run === "object" && "step" in run ? run.step : Number.MAX_SAFE_INTEGER);

export function setOut(app: App, run: Until): void {
  const rule = ruleOf(run);
  if (rule) app.hunt(rule);
  else app.play(stepOf(run));
}

export function hasArrived({ last, steps, status }: Moment, run: Until): boolean {
  const rule = ruleOf(run);
  return rule ? last?.rule === rule : steps === stepOf(run) || status !== "running";
}

/** The same out of sight, in a simulator of its own. Null if that takes until `deadline`. */
export function rehearse(
  session: Session,
  stop: Stop,
  { run, measure = "" }: Task,
  deadline: number,
): { arrived: boolean; truth: Value } | null {
  const app = new session.simulator.exports.App(el("canvas"), stop.link);
  const comeToRest = (): Moment | null => {
    while (performance.now() < deadline) {
      app.frame(performance.now());
      const moment = app.moment();
      if (!moment.playing && !moment.seeking) return moment;
    }
    return null;
  };
  try {
    app.resize(1, 1, 1, new Float64Array(4));
    app.setSpeed(Number.POSITIVE_INFINITY);
    app.select(app.moment().selected ?? stop.select);
    let moment = comeToRest();
    if (moment && run) {
      setOut(app, run);
      moment = comeToRest();
    }
    if (!moment) return null;
    return {
      arrived: !run || hasArrived(moment, run),
      truth: MEASURES[measure]?.({ app, setup: app.setup(), moment }),
    };
  } finally {
    app.free();
  }
}
