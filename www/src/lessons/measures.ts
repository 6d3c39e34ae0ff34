/** What a lesson can ask about. These answers are read from the simulation. */

import type { Inspection } from "../../pkg/web";
import type { Session } from "../simulator/session";
import type { Test } from "./file";

export type Value = string | number | undefined;

type Run = Pick<Session, "app" | "setup" | "moment">;

const selected = ({ app, moment }: Run): Inspection | undefined =>
  moment.selected === null ? undefined : app.inspect(moment.selected);

const inState =
  (name: string) =>
  ({ setup, moment }: Run): Value =>
    moment.counts[setup.states.findIndex((state) => state.name === name)];

/** The measures that count a state, each with its state. */
export const COUNTED_STATES: Record<string, string> = {
  inactive: "inactive",
  followers: "follower",
  roots: "root",
  retired: "retired",
};

export const MEASURES: Record<string, (run: Run) => Value> = {
  steps: ({ moment }) => moment.steps,
  rounds: ({ moment }) => moment.rounds,
  work: ({ moment }) => moment.work,
  status: ({ moment }) => moment.status,
  perimeter: ({ app }) => app.perimeter(),
  trees: ({ app }) => app.trees(),
  ...Object.fromEntries(Object.entries(COUNTED_STATES).map(([measure, state]) => [measure, inState(state)])),
  "last-rule": ({ moment }) => moment.last?.rule,
  "last-node": ({ moment }) => moment.last?.node.join(","),
  "selected-node": (run) => selected(run)?.head.join(","),
  "selected-state": (run) => selected(run)?.state,
  "selected-ports": (run) => selected(run)?.ports.length,
  "selected-port-to-retired": (run) => selected(run)?.ports.findIndex((port) => port.state === "retired"),
  "selected-rule": (run) => selected(run)?.would?.id ?? (selected(run) ? "wait" : undefined),
};

export function passes({ is, min, max }: Test, value: Value): boolean {
  if (value === undefined || (is !== undefined && is !== value)) return false;
  return (min === undefined || Number(value) >= min) && (max === undefined || Number(value) <= max);
}
