/** What the selected particle knows. */

import type { Inspection } from "../../pkg/web";
import type { Page } from "../page";
import { $, el, onClick, setAttribute, setText, show } from "../widgets/dom";
import { showNote } from "../widgets/messages";

function listed(flags: Inspection["flags"]): string {
  return flags.map(([name, value]) => `${name}: ${value}`).join("; ");
}

function render({ id, state, expanded, flags, ports, would, waits }: Inspection, byHand: boolean): void {
  setText($("inspected"), `Particle ${id}: ${state}, ${expanded ? "expanded" : "contracted"}`);
  setText(
    $("outlook"),
    would
      ? `If activated, it acts: "${would.when[0]?.toUpperCase()}${would.when.slice(1)}, so I ${would.then}."`
      : `If activated, it does nothing: ${waits}.`,
  );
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
    if (inspection && JSON.stringify(inspection) !== shown) render(inspection, session.setup.byHand);
    shown = JSON.stringify(inspection);
  };
  session.on("moment", update);
  panel.onChange(update);
}
