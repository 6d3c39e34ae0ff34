/** The form that says what to sweep. */

import type { Choice, Parameter } from "../../pkg/web";
import type { Sweep } from "../../pkg/worker";
import { fillSelect } from "../controls/fields";
import type { Session } from "../simulator/session";
import { $, el, setText, show, ungrouped } from "../widgets/dom";

/** Plots stop being readable beyond these; `amoebot sweep` has no such limits. */
const MOST_CURVES = 12;
const MOST_REPEATS = 100;
const MOST_VALUES = 30;

/** The algorithm on show, with its settings. */
const OWN = "own";
/** Those that can be swept besides the form's own, each with values to begin with. */
const KEYS: Record<string, string> = {
  holes: "0, 0.2, 0.4",
  leader: "given, boundary",
  variant: "head-children, printed-direction",
  width: "4, 8, 16",
  lambda: "1, 2, 3, 4, 5",
  objects: "floor, arena",
};

const input = (name: string): HTMLInputElement => $<HTMLInputElement>(`sweep-${name}`);

function listed(name: string): string[] {
  const typed = input(name).value.split(/[\s,;]+/);
  return [...new Set(typed.filter(Boolean))].sort((a, b) => Number(a) - Number(b) || 0);
}

function valuesRound({ value, low, high, isWhole }: Parameter): string {
  const values = [value / 2, value, value * 2 || high].map((it) =>
    Math.min(high, Math.max(low, isWhole ? Math.round(it) : it)),
  );
  return [...new Set(values)].join(", ");
}

export function readForm({ app }: Session): Sweep {
  const form = new FormData($<HTMLFormElement>("sweep-form"));
  const [algorithms = [], starts = [], schedulers = []] = ["algorithm", "start", "scheduler"].map((key) =>
    form.getAll(key).map(String),
  );
  const [sizes, key, values] = [listed("sizes"), input("key").value, listed("values")];
  const repeats = input("repeats").valueAsNumber;
  const curves = algorithms.length * starts.length * schedulers.length;
  if (curves === 0) throw new Error("Choose at least one algorithm, one start and one scheduler.");
  if (curves > MOST_CURVES)
    throw new Error(
      `That makes ${curves} curves, and the page plots at most ${MOST_CURVES}. The command amoebot sweep has no such limit.`,
    );
  if (sizes.length === 0 || sizes.length > MOST_VALUES)
    throw new Error(`Sizes must be a list of 1 to ${MOST_VALUES} numbers, like 50, 100, 200.`);
  if (key && (values.length === 0 || values.length > MOST_VALUES))
    throw new Error(`Values must be a list of 1 to ${MOST_VALUES}, separated by commas.`);
  if (!Number.isInteger(repeats) || repeats < 1 || repeats > MOST_REPEATS)
    throw new Error(`Repeats must be a whole number from 1 to ${MOST_REPEATS}.`);
  const axes = { start: starts, scheduler: schedulers, particles: sizes, ...(key in KEYS && { [key]: values }) };
  return {
    bases: algorithms.map((name) => (name === OWN ? app.link(false) : `#algorithm=${name}`)),
    axes: Object.entries(axes),
    parameters: key.endsWith(":") ? key + values.join() : "",
    at: ungrouped(input("at").value).trim() || "end",
    repeats,
  };
}

export function bindForm(session: Session): void {
  const { algorithm, start, automatic } = session.catalogue;
  const boxes = (name: string, title: string, choices: Choice[], first: string[]): void => {
    const box = (it: Choice): HTMLElement =>
      el(
        "label",
        {},
        el("input", { type: "checkbox", name, value: it.name, checked: first.includes(it.name) }),
        el("span", {}, it.title),
      );
    $("sweep-axes").append(el("fieldset", { class: "segments" }, el("legend", {}, title), ...choices.map(box)));
  };
  const shapes = algorithm.filter((it) => it.shape);
  boxes("algorithm", "Algorithms", [{ name: OWN, title: "", summary: "" }, ...shapes], ["hex"]);
  boxes("start", "Starts", start, ["blob", "line"]);
  boxes("scheduler", "Schedulers", automatic, ["shuffle"]);
  const [own, ...others] = $("sweep-axes").querySelectorAll<HTMLInputElement>("[name=algorithm]");
  const offerValues = (): void => {
    const { value } = input("key");
    const parameter = session.setup.parameters.find((it) => `${it.name}:` === value);
    show($("sweep-values-row"), value !== "");
    input("values").value = KEYS[value] ?? (parameter ? valuesRound(parameter) : "");
  };
  input("key").addEventListener("change", offerValues);

  let followed = "hex";
  session.forEachRun(() => {
    const { keys, title, parameters, hasGoal, openKeys } = session.setup;
    const [chosen, isShape] = [input("key").value, shapes.some((it) => it.name === keys.algorithm)];
    const bears = (key: string): boolean =>
      key === "holes" || key in keys || openKeys.includes(key) || (isShape && key === "width");
    const names = ["", ...parameters.map((it) => `${it.name}:`), ...Object.keys(KEYS).filter(bears)];
    const label = (name: string): string => (name.endsWith(":") ? `${name} the parameter` : name || "Nothing");
    fillSelect(
      input("key"),
      names.map((name) => ({ name, title: label(name), summary: "" })),
    );
    input("key").value = names.includes(chosen) ? chosen : "";
    if (input("key").value !== chosen) offerValues();
    if (own?.nextElementSibling instanceof HTMLElement) setText(own.nextElementSibling, `Current: ${title}`);
    if (keys.algorithm === followed || (isShape && !own?.checked) || !own) return;
    // Whoever has just chosen or written an algorithm means that one.
    followed = keys.algorithm ?? "";
    for (const box of [own, ...others]) box.checked = box === own;
    for (const key of ["start", "scheduler"]) {
      const boxes = [...$("sweep-axes").querySelectorAll<HTMLInputElement>(`[name=${key}]`)];
      if (boxes.some((box) => box.value === keys[key])) for (const box of boxes) box.checked = box.value === keys[key];
    }
    input("at").value = hasGoal ? "" : "100000";
  });
}
