/** Practice: what will this particle do? Every answer and its reason are read from the simulation. */

import type { Inspection } from "../../pkg/web";
import type { Page } from "../page";
import { $, button, el, onSubmit } from "../widgets/dom";
import { withTerms } from "../widgets/terms";
import { Feedback, radios, taskForm } from "./feedback";
import type { Staging } from "./staging";

export const PRACTICE = "practice";
const NOTHING = "Nothing: it must wait";
const PARTICLES = 14;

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

/** The rules whose answers are offered. Those of other states are the likely confusions. */
function offered({ state, expanded }: Inspection): string[] {
  if (expanded) return ["pull", "contract", "expand"];
  const rules = { inactive: ["wake-as-root", "wake-as-follower"], follower: ["become-root", "push"] }[state];
  return [...(rules ?? ["retire", "contract"]), "expand"];
}

function reason({ state, expanded, would, waits }: Inspection): string {
  const who = state === "inactive" ? state : `${expanded ? "an expanded" : "a contracted"} ${state}`;
  return `It is ${who}. ${would ? `Its rule says: if ${would.when}, then ${would.then}.` : `It waits, because ${waits}.`}`;
}

export class Practice {
  private asked = 0;
  private right = 0;
  /** How often each situation has come up, so that the rare ones get their share. */
  private readonly seen = new Map<string, number>();

  constructor(
    private readonly page: Page,
    private readonly staging: Staging,
    private readonly exit: () => void,
  ) {}

  /** With `keepRun`, about the particle that a link has selected. */
  async ask(keepRun = false): Promise<void> {
    const { session } = this.page;
    const { freshRng } = session.simulator.exports;
    const link = `#algorithm=hex&particles=${PARTICLES}&start=tree&rng=${freshRng()}&at=${2 + (freshRng() % 50)}`;
    const stop = { title: "", text: [], link, layers: ["snake"], labels: [], eye: true, trail: false, hand: false };
    const show = (): boolean => this.staging.show({ ...stop, captions: "none" }, PRACTICE, keepRun);
    if (!(this.asked > 0 ? session.replacing(show) : show())) return;
    const { generation } = session;
    await session.rested();
    if (session.generation !== generation) return;
    const all = Array.from({ length: PARTICLES }, (_, id) => session.inspect(id) ?? []).flat();
    const isFit = (it: Inspection): boolean =>
      it.state !== "retired" && (!keepRun || it.id === session.moment.selected);
    const situation = (it: Inspection): string => it.would?.id ?? it.waits ?? "";
    const times = (it: Inspection): number => (this.seen.get(situation(it)) ?? 0) + (it.would ? 0 : 0.5);
    const [particle] = all.filter(isFit).sort((a, b) => times(a) - times(b));
    if (!particle || session.setup.keys.algorithm !== "hex") return this.ask();
    this.seen.set(situation(particle), (this.seen.get(situation(particle)) ?? 0) + 1);
    session.act((app) => app.select(particle.id));
    this.render(particle);
  }

  private render(particle: Inspection): void {
    const { session } = this.page;
    const [labels, feedback] = [[...offered(particle).map((rule) => ANSWERS[rule] ?? rule), NOTHING], new Feedback()];
    const truth = particle.would ? ANSWERS[particle.would.id] : NOTHING;
    const form = taskForm("What will the selected particle do if it has the next turn?", [radios(labels)], feedback);
    const [score, { generation, moment }] = [el("p", { class: "quiet" }), session];
    const showScore = (): void =>
      score.replaceChildren(`Practice${this.asked ? ` · ${this.right} of ${this.asked} right` : ""}`);
    const submit = el("button", { type: "submit", form: "task", class: "primary" }, "Check");
    const next = button("Next question", () => void this.ask(), { id: "lesson-next" });
    const watch = button("Watch it", async () => {
      if (session.generation !== generation) return;
      session.act((app) => app.seek(String(moment.steps)));
      await session.rested();
      session.act((app) => app.pick(particle.id));
    });
    onSubmit(form, () => {
      const answer = new FormData(form).get("answer");
      if (!submit.isConnected) return;
      if (!answer) return feedback.say("Choose an answer first.");
      const isRight = labels[Number(answer)] === truth;
      [this.asked, this.right] = [this.asked + 1, this.right + Number(isRight)];
      showScore();
      feedback.judge(isRight, `The answer is "${truth}"`, ...withTerms(reason(particle), true));
      submit.replaceWith(...(particle.would ? [watch] : []));
      next.className = "primary";
      next.focus();
    });
    showScore();
    const heading = el("h2", { tabindex: "-1" }, "What will it do?");
    const text =
      "It sees only its neighbours, so the rest is dimmed. A gold arrow, if you see one, points at the snake's next node.";
    $("lesson").replaceChildren(
      el("div", { class: "reading", tabindex: "0" }, score, heading, el("p", {}, ...withTerms(text, true))),
      el(
        "div",
        { class: "answering" },
        form,
        el("div", { class: "buttons" }, button("All lessons", this.exit), submit, next),
      ),
    );
    heading.focus({ preventScroll: true });
  }
}
