/** The questions of practice: what will this particle do? Every answer and its reason are read from the simulation. */

import { freshRng, type Inspection } from "../../pkg/web";
import type { Practising, Transition } from "../state/state";
import type { Store } from "../state/store";
import { inOrder, openTab, setLearn } from "../state/transitions";
import { offStage, workUntilRest } from "./rehearsal";
import { addSetting, beforeLesson, type ReachedBy, requestStop, type Setting } from "./staging";

const PARTICLES = 14;
const NOTHING = "Nothing: it must wait";

/** How long a link's own run may take to reach its step, before a fresh question takes its place. */
const PATIENCE_MS = 500;

/** The answer for each rule. */
const ANSWERS: Record<string, string> = {
  "wake-as-root": "Become a root",
  "become-root": "Become a root",
  "wake-as-follower": "Become a follower",
  push: "Push into its parent's tail",
  retire: "Retire",
  expand: "Expand into an empty node",
  pull: "Pull a child into its tail",
  contract: "Contract into its head",
};

interface Question {
  link: string;
  particle: Inspection;
  step: number;
}

/** The rules whose answers are offered. Those of other states are the likely confusions. */
function offeredRules({ state, expanded }: Inspection): string[] {
  if (expanded) return ["pull", "contract", "expand"];
  if (state === "inactive") return ["wake-as-root", "wake-as-follower", "expand"];
  if (state === "follower") return ["become-root", "push", "expand"];
  return ["retire", "contract", "expand"];
}

export function offeredAnswers(particle: Inspection): string[] {
  return [...offeredRules(particle).map((rule) => ANSWERS[rule] ?? rule), NOTHING];
}

export function rightAnswer({ nextRule }: Inspection): string {
  return nextRule ? (ANSWERS[nextRule.id] ?? nextRule.id) : NOTHING;
}

export function reasonFor({ state, expanded, nextRule, reasonToWait }: Inspection): string {
  const who = state === "inactive" ? state : `${expanded ? "an expanded" : "a contracted"} ${state}`;
  const why = nextRule
    ? `Its rule says: if ${nextRule.when}, then ${nextRule.then}.`
    : `It waits, because ${reasonToWait}.`;
  return `It is ${who}. ${why}`;
}

function situationOf({ nextRule, reasonToWait }: Inspection): string {
  return nextRule?.id ?? reasonToWait ?? "";
}

/** A question about the candidate whose situation has come up least often. Of two such, one that acts comes first. */
function questionAt(link: string, candidates: number[], earlier: string[]): Question | null {
  const times = (particle: Inspection): number =>
    earlier.filter((situation) => situation === situationOf(particle)).length + (particle.nextRule ? 0 : 0.5);
  return offStage(link, (playback) => {
    const moment = workUntilRest(playback, performance.now() + PATIENCE_MS);
    const particles = candidates.flatMap((id) => playback.inspect(id) ?? []);
    const [particle] = particles.filter(({ state }) => state !== "retired").sort((a, b) => times(a) - times(b));
    return moment && particle ? { link, particle, step: moment.steps } : null;
  });
}

function freshQuestion(earlier: string[]): Question {
  const everyone = Array.from({ length: PARTICLES }, (_, id) => id);
  for (;;) {
    const link = `#algorithm=hex&particles=${PARTICLES}&start=tree&rng=${freshRng()}&at=${2 + (freshRng() % 50)}`;
    const question = questionAt(link, everyone, earlier);
    if (question) return question;
  }
}

/** The question about the particle that a link has selected, if that makes one. */
function linkedQuestion({ state: { run, view } }: Store): Question | null {
  if (run.setup.keys.algorithm !== "hex" || view.selected === null) return null;
  return questionAt(run.playback.link(), [view.selected], []);
}

export function askNext(store: Store, reachedBy: ReachedBy): void {
  const { learn } = store.state.mode;
  const goesOn = learn.kind === "practice" && reachedBy === "click";
  const { asked, right, situations } = goesOn ? learn : { asked: 0, right: 0, situations: [] };
  const linked = reachedBy === "link with its own run" ? linkedQuestion(store) : null;
  const { link, particle, step } = linked ?? freshQuestion(situations);
  const before = beforeLesson(store.state, reachedBy);
  const setting: Setting = {
    link,
    select: particle.id,
    labels: [],
    eye: true,
    trail: false,
    hand: false,
    captions: "none",
  };
  const enter: Transition = (state) => {
    const practising: Practising = {
      kind: "practice",
      before,
      question: { particle, step, run: state.run },
      answer: null,
      asked,
      right,
      situations: [...situations, situationOf(particle)],
    };
    return inOrder(setLearn(practising), openTab("learn"))(state);
  };
  // Once the user has begun to answer, the questions share a history entry.
  const entry = reachedBy === "click" && asked === 0 ? "push" : "replace";
  if (linked) store.update(inOrder(addSetting(setting), enter));
  else requestStop(store, setting, before, entry, enter);
}

export function giveAnswer(practising: Practising, answer: string): Transition {
  const isRight = answer === rightAnswer(practising.question.particle);
  return setLearn({ ...practising, answer, asked: practising.asked + 1, right: practising.right + Number(isRight) });
}
