/** What a lesson can ask about. These answers are read from the simulation. */

import type { Inspection } from "../../pkg/web";
import type { Session } from "../simulator/session";

export type Value = string | number | undefined;

const selected = (session: Session): Inspection | null => session.inspect(session.moment.selected);

const inState =
  (name: string) =>
  ({ setup, moment }: Session): Value =>
    moment.counts[setup.states.findIndex((state) => state.name === name)];

/** The measures that count a state, each with its state. */
export const COUNTED_STATES: Record<string, string> = {
  inactive: "inactive",
  followers: "follower",
  roots: "root",
  retired: "retired",
};

export const MEASURES: Record<string, (session: Session) => Value> = {
  steps: ({ moment }) => moment.steps,
  rounds: ({ moment }) => moment.rounds,
  work: ({ moment }) => moment.work,
  status: ({ moment }) => moment.status,
  perimeter: ({ app }) => app.perimeter(),
  trees: ({ app }) => app.trees(),
  ...Object.fromEntries(Object.entries(COUNTED_STATES).map(([measure, state]) => [measure, inState(state)])),
  "last-rule": ({ moment }) => moment.last?.rule,
  "last-node": ({ moment }) => moment.last?.node.join(","),
  "selected-node": (session) => selected(session)?.head.join(","),
  "selected-state": (session) => selected(session)?.state,
  "selected-ports": (session) => selected(session)?.ports.length,
  "selected-port-to-retired": (session) => selected(session)?.ports.findIndex((port) => port.state === "retired"),
  "selected-rule": (session) => selected(session)?.would?.id ?? (selected(session) ? "wait" : undefined),
};
