/** A stop's task: a prediction that the run then tests, or something to bring about. */

import type { Session } from "../simulator/session";
import { el, onSubmit } from "../widgets/dom";
import type { Task, Test } from "./file";
import { MEASURES, type Value } from "./measures";

function passes({ is, min, max }: Test, value: Value): boolean {
  if (value === undefined || (is !== undefined && is !== value)) return false;
  return (min === undefined || Number(value) >= min) && (max === undefined || Number(value) <= max);
}

export class TaskForm {
  readonly element = el("form", { novalidate: true });
  private readonly feedback = el("p", { role: "status" });
  /** What the simulation showed, once it has been asked. */
  private truth: Value;
  private asking = false;
  private solved = false;

  /** `reset` puts the simulator back to the stop's own state. */
  constructor(
    private readonly session: Session,
    private readonly task: Task,
    private readonly reset: () => boolean,
    private readonly onSolved: () => void,
  ) {
    const radio = (label: string, index: number): HTMLElement =>
      el("label", {}, el("input", { type: "radio", name: "answer", value: String(index) }), label);
    const fields = el("fieldset", {}, el("legend", {}, task.prompt));
    if (task.options)
      fields.append(el("div", { class: "checks" }, ...task.options.map((it, index) => radio(it.label, index))));
    else if (!task.goal)
      fields.append(el("input", { type: "number", name: "answer", inputmode: "numeric", "aria-label": "Your answer" }));
    const submit = el("button", { type: "submit", class: "primary" }, task.run ? "Run and check" : "Check");
    this.element.append(
      el("div", { class: "callout" }, fields),
      el("div", { class: "buttons" }, submit),
      this.feedback,
    );
    onSubmit(this.element, () => void this.check());
  }

  /** A goal is noticed as soon as it is reached. */
  watch(): void {
    if (this.task.goal && !this.solved && passes(this.task.goal, this.measure())) this.judge(true);
  }

  private measure(): Value {
    return MEASURES[this.task.measure]?.(this.session);
  }

  private async check(): Promise<void> {
    const { goal, options } = this.task;
    if (goal) return this.judge(this.solved || passes(goal, this.measure()));
    const answer = new FormData(this.element).get("answer");
    if (!answer) return this.say("", options ? "Choose an answer first." : "Type a number first.");
    if (this.asking) return;
    this.asking = true;
    this.say("", "Watch…");
    this.truth ??= await this.ask();
    this.asking = false;
    if (this.truth === undefined) return this.say("", "The run did not get there. Check again to let it finish.");
    this.judge(passes(options?.[Number(answer)] ?? { is: Number(answer) }, this.truth));
  }

  /** Plays the stop's run to the moment asked about. Undefined if the user interrupts it. */
  private async ask(): Promise<Value> {
    const {
      session,
      task: { run },
    } = this;
    if (!this.reset()) return undefined;
    const { generation } = session;
    await session.rested();
    if (run === undefined || session.generation !== generation) return run ? undefined : this.measure();
    const rule = typeof run === "object" && "rule" in run ? run.rule : undefined;
    const step = typeof run === "object" && "step" in run ? run.step : Number.MAX_SAFE_INTEGER;
    session.act((app) => (rule ? app.hunt(rule) : app.play(step)));
    await session.rested();
    const { last, steps, status } = session.moment;
    const arrived = rule ? last?.rule === rule : steps === step || status !== "running";
    return arrived && session.generation === generation ? this.measure() : undefined;
  }

  private judge(right: boolean): void {
    this.say(
      right ? "✓ Right. " : `✗ Not ${this.task.goal ? "yet" : "quite"}. `,
      right ? this.task.why : this.task.hint,
      right,
    );
    this.solved ||= right;
    if (right) this.onSolved();
  }

  private say(verdict: string, text: string, right = false): void {
    this.feedback.replaceChildren(el("strong", { class: right ? "good" : "bad" }, verdict), text);
    if (verdict) this.element.nextElementSibling?.scrollIntoView({ block: "nearest" });
  }
}
