/** The builder's fields for one stop's question. They change the task in place. */

import { button, counted, el } from "../widgets/dom";
import { type Kind, kindOf, type Task } from "./file";
import { checkField, choiceField, linesOf, textField } from "./form";

export interface Host {
  /** Stores the lesson and builds its fields anew. */
  rebuild(): void;
  /** Shows the stop and lets the user mark nodes in the picture. */
  markNodes(nodes: [number, number][]): void;
}

export const KINDS: Partial<Record<Kind | "none", string>> = {
  none: "No question",
  choice: "Multiple choice",
  node: "Click a node",
  number: "Predict a number",
  program: "Write a program",
};

export function freshTask(kind: string): Task {
  const own: Record<string, Partial<Task>> = {
    choice: { options: [{ label: "", right: true }, { label: "" }] },
    node: { click: [] },
    number: { measure: "work", run: "end" },
    program: { check: { goal: [], always: [], assume: [], disconnect: false, particles: 4 } },
  };
  return { prompt: "", ...own[kind], hint: "", why: "" };
}

function answers(options: NonNullable<Task["options"]>, host: Host): HTMLElement[] {
  const row = (option: (typeof options)[number], index: number): HTMLElement => {
    const right = el("input", {
      type: "checkbox",
      checked: option.right === true,
      "aria-label": `Answer ${index + 1} is right`,
    });
    const text = el("input", { value: option.label, "aria-label": `Answer ${index + 1}`, autocomplete: "off" });
    right.addEventListener("input", () => Object.assign(option, { right: right.checked }));
    text.addEventListener("input", () => Object.assign(option, { label: text.value }));
    const remove = (): void => {
      options.splice(index, 1);
      host.rebuild();
    };
    const cross = button("✕", remove, {
      class: "icon",
      "aria-label": `Remove answer ${index + 1}`,
      disabled: options.length <= 2,
    });
    return el("div", { class: "answer" }, right, text, cross);
  };
  const add = (): void => {
    options.push({ label: "" });
    host.rebuild();
  };
  return [
    el("p", {}, "Answers. Tick each one that is right."),
    ...options.map(row),
    el("div", { class: "buttons" }, button("Add an answer", add)),
  ];
}

function prediction(task: Task, host: Host): HTMLElement[] {
  const { run, measure = "work" } = task;
  const measures = {
    [measure]: measure,
    work: "Work",
    steps: "Steps",
    rounds: "Rounds",
    perimeter: "Perimeter",
    retired: "Retired particles",
    roots: "Roots",
  };
  const when = run === undefined ? "now" : run === "end" ? "end" : "step" in run ? "step" : "rule";
  const times = {
    now: "At this moment",
    end: "At the end of the run",
    step: "At a later step",
    ...(when === "rule" && { rule: "When its rule fires" }),
  };
  const setTime = (name: string): void => {
    task.run = ({ now: undefined, end: "end", step: { step: 0 } } as const)[name as "now"];
    host.rebuild();
  };
  const setStep = (text: string): void =>
    void Object.assign(task, { run: { step: Number(text.replace(/\D/g, "").slice(0, 15)) } });
  return [
    choiceField("The number", measure, measures, (name) => Object.assign(task, { measure: name })),
    choiceField("When", when, times, setTime),
    ...(typeof run === "object" && "step" in run ? [textField("Step", String(run.step), setStep)] : []),
    el("p", { class: "quiet" }, "The right answer is read from the run."),
  ];
}

function conditions(check: NonNullable<Task["check"]>): HTMLElement[] {
  const lines = (key: "goal" | "always" | "assume", label: string, example: string): HTMLElement =>
    textField(
      label,
      check[key].join("\n"),
      (text) => Object.assign(check, { [key]: linesOf(text).map((it) => it.replace(new RegExp(`^${key}\\s+`), "")) }),
      2,
      example,
    );
  const sizes = Object.fromEntries([1, 2, 3, 4, 5, 6].map((size) => [size, counted(size, "particle")]));
  return [
    el(
      "p",
      { class: "quiet" },
      "The student begins from this stop's rules. Your conditions, one on each line, replace the program's own.",
    ),
    lines("goal", "Goal: what must hold at the end", "total(awake) == n"),
    lines("always", "Invariants: what must always hold", ""),
    lines("assume", "Assumptions: what must hold at the start", "total(awake) == 1"),
    choiceField("Check every start of up to", String(check.particles), sizes, (size) =>
      Object.assign(check, { particles: Number(size) }),
    ),
    checkField("The particles may come apart", check.disconnect, (on) => Object.assign(check, { disconnect: on })),
  ];
}

function ownFields(task: Task, host: Host): HTMLElement[] {
  const { options, click, check } = task;
  if (check) return conditions(check);
  if (Array.isArray(click)) {
    const marked = el(
      "p",
      { role: "status" },
      `Right nodes: ${click.map((node) => `(${node.join(", ")})`).join(", ") || "none yet"}`,
    );
    return [
      marked,
      el(
        "div",
        { class: "buttons" },
        button("Mark them in the picture", () => host.markNodes(click)),
      ),
    ];
  }
  if (kindOf(task) === "choice" && options) return answers(options, host);
  if (kindOf(task) === "number") return prediction(task, host);
  return [
    el(
      "p",
      { class: "quiet" },
      `Its answer is read from the run (${task.measure}). To change that part, edit the lesson file.`,
    ),
  ];
}

export function questionFields(task: Task, host: Host): HTMLElement[] {
  const text = (key: "prompt" | "hint" | "why", label: string): HTMLElement =>
    textField(label, task[key], (value) => Object.assign(task, { [key]: value }), 2);
  return [
    text("prompt", "Question"),
    ...ownFields(task, host),
    text("hint", "Hint after a wrong answer"),
    text("why", "Explanation after a right one"),
  ];
}
