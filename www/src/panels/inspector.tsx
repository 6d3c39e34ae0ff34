/** What the selected particle knows. */

import { computed } from "@preact/signals";
import { type JSX, render } from "preact";
import type { Attempt, Inspection, PortView, Rule } from "../../pkg/web";
import type { Page } from "../page";
import { activate } from "../stage/scheduling";
import { showNote } from "../state/messages";
import { shownTab } from "../state/queries";
import type { Run } from "../state/run";
import { select, setView } from "../state/transitions";
import { watch } from "../state/watch";
import { $, onClick, setAttribute, setText, show } from "../widgets/dom";
import { verdictOf } from "./attempts";

function listed(flags: Inspection["flags"]): string {
  return flags.map(([name, value]) => `${name}: ${value}`).join("; ");
}

function intention({ place, id, when, then, note }: Rule): string {
  if (place) return `follows the rule ${id}. ${note}`;
  return `acts: "${when[0]?.toUpperCase()}${when.slice(1)}, so I ${then}."`;
}

function AttemptItem({ attempt, rule }: { attempt: Attempt; rule: string }): JSX.Element {
  const fits = attempt.verdict === "fits";
  return (
    <li>
      <strong>{rule}</strong>{" "}
      {!fits && (
        <>
          <code>{attempt.text}</code>
          <br />
        </>
      )}
      <span class={fits ? "good" : "quiet"}>{verdictOf(attempt)}</span>
    </li>
  );
}

function portRow({ state, object, part, flags }: PortView, port: number): JSX.Element {
  const neighbour = state ?? (object ? "object" : "empty");
  return (
    <tr key={port}>
      <th scope="row">{port}</th>
      <td class={state ? undefined : "quiet"}>{part ? `${neighbour}, ${part}` : neighbour}</td>
      <td>{listed(flags)}</td>
    </tr>
  );
}

function showParticle({ playback, setup }: Run, inspection: Inspection): void {
  const { id, state, expanded, flags, ports, nextRule, reasonToWait } = inspection;
  setText($("inspected"), `Particle ${id}: ${state}, ${expanded ? "expanded" : "contracted"}`);
  setText(
    $("outlook"),
    nextRule ? `If activated, it ${intention(nextRule)}` : `If activated, it does nothing: ${reasonToWait}.`,
  );
  setAttribute($("activate"), "aria-disabled", !nextRule && !setup.byHand);
  setText($("own-flags"), listed(flags) || "none");
  render(ports.map(portRow), $("ports"));

  const attempts = playback.attempts(id).map((attempt, index) => {
    const rule = setup.rules[index]?.id ?? "";
    return <AttemptItem key={rule} attempt={attempt} rule={rule} />;
  });
  render(attempts, $("attempts"));
  show($("attempts"), attempts.length > 0);
}

function selectNext({ store, screen }: Page): void {
  const { playback } = store.run;
  const selected = store.state.view.selected ?? 0;
  const able = playback.nextAble(selected);
  if (able === undefined) showNote("No particle can act.");
  store.update(select(able ?? selected));
  screen.command((stage) => stage.lookClosely(playback, able ?? selected));
  $("select-next").focus();
}

export function bindInspector(page: Page): void {
  const { store } = page;
  for (const mode of ["follow", "trail", "eye"] as const) {
    const box = $<HTMLInputElement>(mode);
    box.addEventListener("change", () => store.update(setView({ [mode]: box.checked })));
    watch(
      () => store.state.view[mode],
      (isOn) => {
        box.checked = isOn;
      },
    );
  }
  onClick("select-able", () => selectNext(page));
  onClick("select-next", () => selectNext(page));
  onClick("activate", () => {
    const { selected } = store.state.view;
    if (selected !== null) activate(store, selected);
  });
  onClick("deselect", () => {
    store.update(select(null));
    $("select-able").focus();
  });

  const inspected = computed(() => (shownTab(store.state) === "inspect" ? store.state.view.selected : null));
  watch(
    () => (inspected.value === null ? null : { id: inspected.value, moment: store.moment }),
    (subject) => {
      const inspection = subject && store.run.playback.inspect(subject.id);
      show($("nobody"), !inspection);
      show($("somebody"), Boolean(inspection));
      if (inspection) showParticle(store.run, inspection);
    },
  );
}
