/** The line that answers a student. */

import { el, withCode } from "../widgets/dom";

export class Feedback {
  readonly element = el("p", { role: "status", class: "feedback" });

  say(...parts: (Node | string)[]): void {
    this.element.replaceChildren(...parts);
    this.element.scrollIntoView({ block: "nearest" });
  }

  judge(right: boolean, wrong: string, ...parts: (Node | string)[]): void {
    this.say(el("strong", { class: right ? "good" : "bad" }, right ? "✓ Right. " : `✗ ${wrong}. `), ...parts);
  }
}

export function radios(labels: string[]): HTMLElement {
  const radio = (label: string, index: number): HTMLElement =>
    el(
      "label",
      {},
      el("input", { type: "radio", name: "answer", value: String(index) }),
      el("span", {}, ...withCode(label)),
    );
  return el("div", { class: "checks" }, ...labels.map(radio));
}

/** The question above, and the buttons below. On a phone both stay in view while the text scrolls. */
export function taskForm(prompt: string, fields: HTMLElement[], feedback: Feedback): HTMLFormElement {
  const question = el("fieldset", {}, el("legend", {}, ...withCode(prompt)), ...fields);
  return el("form", { novalidate: true, id: "task" }, el("div", { class: "callout" }, question), feedback.element);
}
