/** What a lesson can ask about. These answers are read from the simulation. */

import type { Inspection, Moment, Playback, Setup } from "../../pkg/web";

export type Value = string | number | undefined;

/** What a measured value must be. */
export interface Test {
  is?: string | number | undefined;
  min?: number | undefined;
  max?: number | undefined;
}

/** A run at one moment, on show or not. */
export interface Snapshot {
  playback: Playback;
  setup: Setup;
  moment: Moment;
  selected: number | null;
}

function inspected({ playback, selected }: Snapshot): Inspection | undefined {
  return selected === null ? undefined : playback.inspect(selected);
}

function inState(name: string): (run: Snapshot) => Value {
  return ({ setup, moment }) => moment.counts[setup.states.findIndex((state) => state.name === name)];
}

/** The measures that count a state, each with its state. */
export const COUNTED_STATES: Record<string, string> = {
  inactive: "inactive",
  followers: "follower",
  roots: "root",
  retired: "retired",
};

export const MEASURES: Record<string, (run: Snapshot) => Value> = {
  steps: ({ moment }) => moment.steps,
  rounds: ({ moment }) => moment.rounds,
  work: ({ moment }) => moment.work,
  status: ({ moment }) => moment.status,
  perimeter: ({ playback }) => playback.perimeter(),
  trees: ({ playback }) => playback.trees(),
  ...Object.fromEntries(Object.entries(COUNTED_STATES).map(([measure, state]) => [measure, inState(state)])),
  "last-rule": ({ moment }) => moment.last?.rule,
  "last-node": ({ moment }) => moment.last?.node.join(","),
  "selected-node": (run) => inspected(run)?.head.join(","),
  "selected-state": (run) => inspected(run)?.state,
  "selected-ports": (run) => inspected(run)?.ports.length,
  "selected-port-to-retired": (run) => inspected(run)?.ports.findIndex((port) => port.state === "retired"),
  "selected-rule": (run) => inspected(run)?.nextRule?.id ?? (inspected(run) ? "wait" : undefined),
};

export function passes({ is, min, max }: Test, value: Value): boolean {
  if (value === undefined || (is !== undefined && is !== value)) return false;
  return (min === undefined || Number(value) >= min) && (max === undefined || Number(value) <= max);
}
