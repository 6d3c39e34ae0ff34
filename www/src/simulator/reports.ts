/** The shapes of the JSON that the two wasm modules write. */

export type LatticeNode = [x: number, y: number];
export type Flags = [name: string, value: string][];
export type Keys = Record<string, string>;

export interface Choice {
  name: string;
  title: string;
  summary: string;
}

export type Catalogue = Record<"algorithm" | "shapes" | "start" | "scheduler" | "leader" | "variant", Choice[]> & {
  layers: { name: string; title: string; on: boolean }[];
};

export interface Rule {
  id: string;
  who: string;
  when: string;
  then: string;
}

export interface Setup {
  keys: Keys;
  algorithm: Choice;
  rules: Rule[];
  changedRule: string | null;
  states: { name: string; colour: string }[];
  endless: boolean;
}

export interface Moment {
  status: "formed" | "running" | "stuck" | "disconnected";
  steps: number;
  rounds: number;
  work: number;
  counts: Record<string, number>;
  hasSeed: boolean;
  last: { by: number; rule: string; story: string; node: LatticeNode } | null;
  length: number | null;
  furthest: number;
  /** The step being sought, or else the present one. */
  heading: number;
  playing: boolean;
  seeking: boolean;
  progress: number | null;
  /** Null for as fast as possible. */
  speed: number | null;
  selected: number | null;
  focus: Record<"follow" | "trail" | "eye", boolean>;
  fitted: boolean;
  editor: { particles: number; loose: number; undo: boolean; redo: boolean } | null;
  notice: string | null;
}

export interface Opened {
  /** The link has a speed. */
  paced: boolean;
  play: boolean;
  embed: boolean;
  lesson: string | null;
  warnings: string[];
}

export interface Inspection {
  particle: { id: number; head: LatticeNode; tail: LatticeNode | null; state: string };
  flags: Flags;
  ports: { state: string | null; part: string | null; flags: Flags }[];
  would: Rule | null;
  waits: string | null;
}

/** How many particles break each invariant, and the number of trees. */
export type Proof = Record<"cutOff" | "orphans" | "circling" | "stranded" | "trees", number>;

export interface CheckReport {
  starts: number;
  states: number;
  ok: boolean;
  least_work?: number;
  greatest_work?: number;
  violation?: string;
  steps?: number;
  link?: string;
}

export interface Curve {
  fit: { exponent: number; factor: number } | null;
  points: { particles: number; value: number; link: string }[];
}

export interface SweepSeries {
  name: string;
  algorithm: string;
  work: Curve;
  rounds: Curve;
  lowerBound: [particles: number, work: number][];
}

export interface SweepSummary {
  csv: string;
  series: SweepSeries[];
}

export function parse<T>(json: string): T {
  return JSON.parse(json) as T;
}
