/** Labelled fields that report every change. */

import { el } from "../widgets/dom";

/** `lines` above 1 makes it a text area. */
export function textField(
  label: string,
  value: string,
  set: (text: string) => void,
  lines = 1,
  example = "",
): HTMLElement {
  const field = lines > 1 ? el("textarea", { rows: String(lines) }) : el("input", { autocomplete: "off" });
  [field.value, field.placeholder] = [value, example];
  field.addEventListener("input", () => set(field.value));
  return el("label", { class: "stacked" }, label, field);
}

export function choiceField(
  label: string,
  value: string,
  choices: Record<string, string>,
  set: (name: string) => void,
): HTMLElement {
  const options = Object.entries(choices).map(([name, title]) => el("option", { value: name }, title));
  const field = el("select", { "aria-label": label }, ...options);
  field.value = value;
  field.addEventListener("input", () => set(field.value));
  return el("label", { class: "stacked" }, label, field);
}

export function checkField(label: string, value: boolean, set: (on: boolean) => void): HTMLElement {
  const field = el("input", { type: "checkbox", checked: value });
  field.addEventListener("input", () => set(field.checked));
  return el("div", { class: "checks" }, el("label", {}, field, label));
}

export function linesOf(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}
