/** A stop's task: a question, a prediction that the run then tests, or something to bring about. */

import type { Page } from "../page";
import { $, button, el, onSubmit, setText, show, withCode } from "../widgets/dom";
import { Feedback, radios, taskForm } from "./feedback";
import { type Kind, kindOf, type Stop, type Task } from "./file";
import { MEASURES, passes, type Value } from "./measures";
import { checkProgram } from "./program-task";
import { hasArrived, setOut } from "./rehearsal";

export class TaskForm {
  readonly element: HTMLFormElement;
  readonly submit: HTMLButtonElement;
  private readonly feedback = new Feedback();
  private readonly kind: Kind;
  private readonly chosen = el("p", { class: "quiet", role: "status" }, "Click or tap a node in the picture.");
  private node: string | null = null;
  /** The keys of the stop's own run, once they are known. */
  private ownKeys: URLSearchParams | undefined;
  /** What the simulation showed, once it has been asked. */
  private truth: Value;
  private busy = false;
  private solved = false;

  /** `reset` puts the simulator back to the stop's own state. */
  constructor(
    private readonly page: Page,
    private readonly stop: Stop,
    private readonly task: Task,
    private readonly reset: () => boolean,
    private readonly onSolved: () => void,
  ) {
    this.kind = kindOf(task);
    this.element = taskForm(task.prompt, this.fields(), this.feedback);
    // The transport must not show the length of a run that is asked for.
    this.element.classList.toggle("asks-steps", task.measure === "steps");
    this.submit = el(
      "button",
      { type: "submit", form: "task", class: "primary" },
      task.run ? "Run and check" : "Check",
    );
    onSubmit(this.element, () => void this.check());
    if (this.kind === "node") page.choosers.add(this.choose);
    if (this.kind === "program") this.offerInEditor();
    // A link that does not open has been reported already.
    const remember = ({ link }: { link: string }): void => {
      this.ownKeys = new URLSearchParams(link.slice(1));
    };
    if (task.change) page.session.survey(stop.link).then(remember, () => {});
  }

  close(): void {
    this.page.choosers.delete(this.choose);
    this.page.session.app.hideCursor();
    show($("program-task"), false);
    this.page.session.holdTo(undefined);
  }

  /** A goal is noticed as soon as it is reached. */
  watch(): void {
    const { goal } = this.task;
    if (goal && !this.solved && passes(goal, this.measure()) && !this.objection()) this.judge(true);
  }

  judge(right: boolean, ...more: (Node | string)[]): void {
    const wrong = this.kind === "goal" || this.kind === "program" ? "Not yet" : "Not quite";
    const comment = withCode(right ? this.task.why : this.task.hint);
    this.feedback.judge(right, wrong, ...more, more.length > 0 ? " " : "", ...comment);
    if (right) this.accept();
  }

  private accept(): void {
    this.solved = true;
    this.element.classList.remove("asks-steps");
    this.submit.classList.remove("primary");
    this.onSolved();
  }

  private fields(): HTMLElement[] {
    const options = radios(this.task.options?.map((it) => it.label) ?? []);
    const edit = (): void => (this.page.session.textIsAhead ? this.page.panel.open("rules") : $("edit-rules").click());
    return {
      program: [el("div", { class: "buttons" }, button("Open the editor", edit))],
      node: [this.chosen],
      goal: [],
      choice: [options],
      prediction: [options],
      number: [el("input", { type: "number", name: "answer", inputmode: "numeric", "aria-label": "Your answer" })],
    }[this.kind];
  }

  private offerInEditor(): void {
    const { panel } = this.page;
    const check = (): void => {
      panel.open("learn");
      this.submit.focus();
      void this.check();
    };
    const text = this.stop.text.map((paragraph) => el("p", {}, ...withCode(paragraph)));
    $("program-task").replaceChildren(
      el("details", {}, el("summary", {}, ...withCode(this.task.prompt)), ...text),
      button("Check my answer", check, { class: "primary" }),
    );
    show($("program-task"), true);
    this.page.session.holdTo(this.task.check);
  }

  private readonly choose = (x: number, y: number): void => {
    const label = this.stop.labels.find((it) => it[1] === x && it[2] === y)?.[0];
    this.node = `${x},${y}`;
    setText(this.chosen, `You chose ${label || "the node in the blue ring"} (${x}, ${y}).`);
    this.page.session.act((app) => app.placeCursor(x, y));
  };

  private measure(): Value {
    return MEASURES[this.task.measure ?? ""]?.(this.page.session);
  }

  /** Why a goal that is met does not count. */
  private objection(): string | null {
    const { change } = this.task;
    if (!change) return null;
    if (!this.ownKeys) return "The stop is still opening.";
    const now = new URLSearchParams(this.page.session.app.link(false).slice(1));
    const byHand = now.get("scheduler") === "hand";
    const free = ["at", "picks", "turns", ...(byHand ? ["scheduler"] : []), ...change];
    const other = [...now.keys(), ...this.ownKeys.keys()].find(
      (key) => !free.includes(key) && now.get(key) !== this.ownKeys?.get(key),
    );
    if (other) return `The task is about this stop's own run, but "${other}" has changed. Press Reset.`;
    const gaveTurns = byHand || now.get("picks") !== this.ownKeys.get("picks");
    return this.stop.hand && !gaveTurns
      ? "Give the turns yourself, by choosing particles. Press Reset to begin again."
      : null;
  }

  private async check(): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    await this.mark().finally(() => {
      this.busy = false;
    });
  }

  private async mark(): Promise<void> {
    const { goal, options, click, check } = this.task;
    if (check) {
      this.feedback.say("Checking…");
      this.page.session.finishTyping();
      const { ok, words } = await checkProgram(this.page.session, check);
      return this.judge(ok, ...words);
    }
    const objection = this.solved ? null : this.objection();
    if (goal && objection) return this.feedback.judge(false, "Not yet", objection);
    if (goal) return this.judge(this.solved || passes(goal, this.measure()));
    const answer = click ? this.node : new FormData(this.element).get("answer");
    if (!answer)
      return this.feedback.say(`${click ? "Choose a node" : options ? "Choose an answer" : "Type a number"} first.`);
    if (Array.isArray(click)) return this.judge(click.some((node) => node.join() === answer));
    if (this.kind === "choice") return this.judge(options?.[Number(answer)]?.right === true);
    this.feedback.say("Watch…");
    this.truth ??= await this.ask();
    const { truth } = this;
    if (truth === undefined) return this.feedback.say("The run did not get there. Check again to let it finish.");
    if (options && !options.some((option) => passes(option, truth))) {
      this.feedback.say(`The run gives ${truth}, which is none of the answers. That is a mistake in the lesson.`);
      return this.accept();
    }
    this.judge(passes(options?.[Number(answer)] ?? { is: click ? String(answer) : Number(answer) }, truth));
  }

  /** Plays the stop's run to the moment asked about. Undefined if the user interrupts it. */
  private async ask(): Promise<Value> {
    const [{ session }, { run }] = [this.page, this.task];
    if (!this.reset()) return undefined;
    const { generation } = session;
    await session.rested();
    if (run === undefined || session.generation !== generation) return run ? undefined : this.measure();
    session.act((app) => setOut(app, run));
    await session.rested();
    return hasArrived(session.moment, run) && session.generation === generation ? this.measure() : undefined;
  }
}
