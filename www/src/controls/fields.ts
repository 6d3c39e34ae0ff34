/** The fields that set a key of the scenario. */

import type { Choice } from "../../pkg/web";
import type { Session } from "../simulator/session";
import { $, el, onClick, setText, show } from "../widgets/dom";

export const REAL_RULES: Choice = {
  name: "",
  title: "The real rules",
  summary: "Change one rule and see what breaks.",
};
const DRAWN: Choice = { name: "drawn", title: "Drawn", summary: "Drawn by hand or read from a file." };

type Field = HTMLInputElement | HTMLSelectElement;

export function fillSelect(select: HTMLElement, choices: Choice[]): void {
  select.replaceChildren(...choices.map((choice) => el("option", { value: choice.name }, choice.title)));
}

export function bindControls(session: Session): void {
  const { objects, start, scheduler, leader, variant } = session.catalogue;
  const choices: Record<string, Choice[]> = {
    objects: [...objects, DRAWN],
    start: [...start, DRAWN],
    scheduler,
    leader,
    variant: [REAL_RULES, ...variant],
  };
  for (const field of document.querySelectorAll<Field>("[data-key]")) bindField(session, field, choices[field.id]);
  session.forEachRun(() => {
    const { keys } = session.setup;
    const drawn = keys.start === DRAWN.name;
    $<HTMLInputElement>("particles").disabled = drawn;
    $("particles").title = drawn ? "A drawing has its own number. Choose another start under Explore, Setup." : "";
    for (const key of ["start", "objects"])
      for (const option of $<HTMLSelectElement>(key).options)
        option.hidden = option.value === DRAWN.name && keys[key] !== DRAWN.name;
    show($("what-if"), "variant" in keys);
    setText($("what-if-title"), variant.find((choice) => choice.name === keys.variant)?.title ?? "");
  });
  onClick("real-rules", () => session.change({ variant: "" }));
  bindLambda(session);
}

function bindField(session: Session, field: Field, choices: Choice[] | undefined): void {
  const row = field.closest<HTMLElement>(".row");
  const summary = el("small");
  if (choices) {
    fillSelect(field, choices);
    row?.append(summary);
  }
  const update = (): void => {
    const { keys, openKeys } = session.setup;
    field.value = keys[field.id] ?? choices?.[0]?.name ?? "";
    setText(summary, choices?.find((choice) => choice.name === field.value)?.summary ?? "");
    // A key that has no bearing on the run is absent. `variant` is also absent for the real rules.
    if (row) show(row, field.id in keys || openKeys.includes(field.id));
  };
  session.forEachRun(update);
  field.addEventListener("change", () => {
    if (!session.change({ [field.id]: field.value })) update();
  });
}

function bindLambda(session: Session): void {
  const [slider, field] = [$<HTMLInputElement>("lambda-slider"), $<HTMLInputElement>("lambda")];
  slider.addEventListener("input", () => {
    field.value = slider.value;
  });
  slider.addEventListener("change", () => session.change({ lambda: slider.value }));
  session.forEachRun(() => {
    slider.value = field.value;
  });
}
