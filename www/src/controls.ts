/** The fields that set a key of the scenario, and the speed. */

import { $, count, el, onClick, setAttribute, setText, show } from "./dom";
import type { Choice } from "./reports";
import type { Session } from "./session";

const SPEEDS = [1, 2, 4, 8, 15, 30, 50, 80, 150, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6, Number.POSITIVE_INFINITY];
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
  const { algorithm, start, scheduler, leader, variant } = session.catalogue;
  const choices: Record<string, Choice[]> = {
    algorithm,
    start: [...start, DRAWN],
    scheduler,
    leader,
    variant: [REAL_RULES, ...variant],
  };
  for (const field of document.querySelectorAll<Field>("[data-key]")) bindField(session, field, choices[field.id]);
  session.on("run", () => {
    const { keys } = session.setup;
    const drawn = keys.start === DRAWN.name;
    $<HTMLInputElement>("particles").disabled = drawn;
    $("particles").title = drawn ? "A drawing has its own number. Choose another start under Explore, Setup." : "";
    for (const option of $<HTMLSelectElement>("start").options) option.hidden = option.value === DRAWN.name && !drawn;
    show($("what-if"), "variant" in keys);
    setText($("what-if-title"), variant.find((choice) => choice.name === keys.variant)?.title ?? "");
  });
  onClick("real-rules", () => session.change({ variant: "" }));
  bindLambda(session);
  bindSpeed(session);
}

function bindField(session: Session, field: Field, choices: Choice[] | undefined): void {
  const row = field.closest<HTMLElement>(".row");
  const summary = el("small");
  if (choices) {
    fillSelect(field, choices);
    row?.append(summary);
  }
  const update = (): void => {
    const { keys, endless } = session.setup;
    field.value = keys[field.id] ?? "";
    setText(summary, choices?.find((choice) => choice.name === field.value)?.summary ?? "");
    // A key that has no bearing on the run is absent. `variant` is also absent for the real rules.
    if (row) show(row, field.id in keys || (field.id === "variant" && !endless));
  };
  session.on("run", update);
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
  session.on("run", () => {
    slider.value = field.value;
  });
}

/** One notch faster or slower. */
export function nudgeSpeed(by: number): void {
  const slider = $<HTMLInputElement>("speed");
  slider.stepUp(by);
  slider.dispatchEvent(new Event("input"));
}

function bindSpeed(session: Session): void {
  const slider = $<HTMLInputElement>("speed");
  slider.max = String(SPEEDS.length - 1);
  slider.addEventListener("input", () => session.act((app) => app.setSpeed(SPEEDS[slider.valueAsNumber] ?? 1)));
  let shown: number | null | undefined;
  session.on("moment", () => {
    const { speed } = session.moment;
    if (speed === shown) return;
    shown = speed;
    slider.valueAsNumber = SPEEDS.findIndex((notch) => notch >= (speed ?? Number.POSITIVE_INFINITY));
    const short = speed?.toLocaleString("en", { notation: "compact" });
    setText($("speed-value"), speed === null ? "max" : `${short} ${speed === 1 ? "step" : "steps"}/s`);
    setAttribute(slider, "aria-valuetext", speed === null ? "as fast as possible" : `${count(speed)} steps a second`);
  });
}
