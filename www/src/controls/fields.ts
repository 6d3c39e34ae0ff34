/** The fields that set a key of the scenario. */

import type { Choice } from "../../pkg/web";
import type { Session } from "../simulator/session";
import { $, el, onClick, setAttribute, setText, show } from "../widgets/dom";
import { term } from "../widgets/terms";
import { onAdjust } from "./nudges";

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
    objects,
    start,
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
    setAttribute($("particles"), "aria-valuenow", keys.particles ?? 0);
    show($("what-if"), "variant" in keys);
    setText($("what-if-title"), variant.find((choice) => choice.name === keys.variant)?.title ?? "");
  });
  onClick("real-rules", () => session.change({ variant: "" }));
  bindLambda(session);
  // A number field would refuse 1,000, so this one is text and steps by itself.
  $("particles").addEventListener("keydown", ({ key, target }) => {
    const next = Number(session.setup.keys.particles) + ({ ArrowUp: 1, ArrowDown: -1 }[key] ?? Number.NaN);
    if (!(next >= 1 && next <= 1e6 && target instanceof HTMLInputElement)) return;
    target.value = String(next);
    target.dispatchEvent(new Event("change"));
  });
}

function bindField(session: Session, field: Field, choices: Choice[] | undefined): void {
  const row = field.closest<HTMLElement>(".row");
  const [summary, drawn] = [el("small"), el("option", { value: DRAWN.name }, DRAWN.title)];
  if (choices) {
    fillSelect(field, choices);
    row?.append(summary);
  }
  const update = (): void => {
    const { keys, openKeys } = session.setup;
    // Safari would offer an option that is only hidden.
    if (keys[field.id] === DRAWN.name) field.append(drawn);
    else drawn.remove();
    field.value = keys[field.id] ?? choices?.[0]?.name ?? "";
    setText(summary, [...(choices ?? []), DRAWN].find((choice) => choice.name === field.value)?.summary ?? "");
    // A key that has no bearing on the run is absent. `variant` is also absent for the real rules.
    if (row) show(row, field.id in keys || openKeys.includes(field.id));
  };
  session.forEachRun(update);
  onAdjust(session, field, () => {
    if (!session.change({ [field.id]: field.value })) update();
  });
}

function bindLambda(session: Session): void {
  const [slider, field] = [$<HTMLInputElement>("lambda-slider"), $<HTMLInputElement>("lambda")];
  $("bias").prepend(term("λ", "λ"));
  slider.addEventListener("input", () => {
    field.value = slider.value;
  });
  onAdjust(session, slider, () => session.change({ lambda: slider.value }));
  session.forEachRun(() => {
    slider.value = field.value;
  });
}
