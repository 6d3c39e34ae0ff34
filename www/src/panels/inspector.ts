/** What the selected particle knows. */

import type { Attempt, Inspection, Rule } from "../../pkg/web";
import type { Page } from "../page";
import { $, el, onClick, setAttribute, setText, show } from "../widgets/dom";
import { showNote } from "../widgets/messages";
import { verdictOf } from "./attempts";

function listed(flags: Inspection["flags"]): string {
  return flags.map(([name, value]) => `${name}: ${value}`).join("; ");
}

function intention({ place, id, when, then, note }: Rule): string {
  if (place) return `follows the rule ${id}. ${note}`;
  return `acts: "${when[0]?.toUpperCase()}${when.slice(1)}, so I ${then}."`;
}

function attemptItem(attempt: Attempt, rule: Rule | undefined): HTMLElement {
  const clause = attempt.verdict === "fits" ? [] : [el("code", {}, attempt.text), el("br")];
  const verdict = el("span", { class: attempt.verdict === "fits" ? "good" : "quiet" }, verdictOf(attempt));
  return el("li", {}, el("strong", {}, rule?.id ?? ""), " ", ...clause, verdict);
}

function render({ id, state, expanded, flags, ports, would, waits }: Inspection, byHand: boolean): void {
  setText($("inspected"), `Particle ${id}: ${state}, ${expanded ? "expanded" : "contracted"}`);
  setText($("outlook"), would ? `If activated, it ${intention(would)}` : `If activated, it does nothing: ${waits}.`);
  setAttribute($("activate"), "aria-disabled", !would && !byHand);
  $("own-flags").replaceChildren(el("strong", {}, "Its own flags: "), listed(flags) || "none");
  const rows = ports.map(({ state, object, part, flags }, number) => {
    const neighbour = el(
      "td",
      state ? {} : { class: "quiet" },
      [state ?? (object ? "object" : "empty"), part].filter(Boolean).join(", "),
    );
    return el("tr", {}, el("th", { scope: "row" }, String(number)), neighbour, el("td", {}, listed(flags)));
  });
  $("ports").replaceChildren(...rows);
}

export function bindInspector({ session, panel, hand }: Page): void {
  const box = (id: string): HTMLInputElement => $<HTMLInputElement>(id);
  for (const id of ["follow", "trail", "eye"]) {
    box(id).addEventListener("change", () =>
      session.act((app) => app.setFocus(box("follow").checked, box("trail").checked, box("eye").checked)),
    );
  }
  const selectNext = (): void => {
    session.act((app) => {
      const able = app.nextAble(session.moment.selected ?? 0);
      if (able === undefined) showNote("No particle can act.");
      app.select(able ?? session.moment.selected ?? 0);
      app.lookClosely();
    });
    $("select-next").focus();
  };
  onClick("select-able", selectNext);
  onClick("select-next", selectNext);
  onClick("activate", () => session.moment.selected === null || hand.activate(session.moment.selected));
  onClick("deselect", () => {
    session.act((app) => app.select());
    $("select-able").focus();
  });

  let shown = "";
  const update = (): void => {
    if (panel.shown !== "inspect") return;
    const inspection = session.inspect(session.moment.selected);
    show($("nobody"), !inspection);
    show($("somebody"), inspection !== null);
    for (const [id, on] of Object.entries(session.moment.focus)) box(id).checked = on;
    const attempts = inspection ? session.app.attempts(inspection.id) : [];
    const now = JSON.stringify([inspection, attempts]);
    if (!inspection || now === shown) return;
    shown = now;
    render(inspection, session.setup.byHand);
    $("attempts").replaceChildren(...attempts.map((it, index) => attemptItem(it, session.setup.rules[index])));
    show($("attempts"), attempts.length > 0);
  };
  session.on("moment", update);
  panel.onChange(update);
}
