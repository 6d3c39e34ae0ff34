/** A program's parameters, and the variable that particles are coloured by. */

import type { Parameter } from "../../pkg/web";
import type { Session } from "../simulator/session";
import { $, el, show } from "../widgets/dom";
import { onAdjust } from "./nudges";

/** More than these would crowd the picture. Setup has them all. */
const ON_STAGE = 3;

export function bindParameters(session: Session): void {
  const field = (id: string, { name, low, high, isWhole, note }: Parameter): HTMLElement[] => {
    const limits = { min: String(low), max: String(high), step: isWhole ? "1" : "any" };
    const input = el("input", { id, type: "number", "data-parameter": name, title: note, ...limits });
    onAdjust(session, input, () => session.change({ params: `${name}:${input.value}` }) || update());
    return [el("label", { for: id }, name), input];
  };
  let built = "";
  const update = (): void => {
    const { parameters } = session.setup;
    // Building them anew for every value would take the focus away.
    const form = JSON.stringify(parameters.map((it) => ({ ...it, value: 0 })));
    if (form !== built) {
      const hint = (it: Parameter): HTMLElement => el("small", {}, `${it.note} From ${it.low} to ${it.high}.`);
      $("stage-parameters").replaceChildren(
        ...parameters.slice(0, ON_STAGE).flatMap((it) => field(`stage-parameter-${it.name}`, it)),
      );
      $("parameters").replaceChildren(
        ...parameters.map((it) => el("div", { class: "row" }, ...field(`parameter-${it.name}`, it), hint(it))),
      );
    }
    built = form;
    for (const id of ["stage-parameters", "parameters"]) show($(id), parameters.length > 0);
    for (const input of document.querySelectorAll<HTMLInputElement>("[data-parameter]"))
      input.value = String(parameters.find((it) => it.name === input.dataset.parameter)?.value);
  };
  session.forEachRun(update);

  const tint = $<HTMLSelectElement>("tint");
  session.forEachRun(() => {
    const { variables, scale, memoryBits } = session.setup;
    tint.replaceChildren(...["state", ...variables.map((it) => it.name)].map((name) => el("option", {}, name)));
    tint.value = scale?.name ?? "state";
    show($("tint-row"), memoryBits !== null && variables.length > 0);
  });
  tint.addEventListener("change", () => session.restyle((app) => app.setTint(tint.value)));
}
