/** The proof, live: the invariants now, and charts over the rounds. */

import type { Claim } from "../../pkg/web";
import type { Page } from "../page";
import type { Session } from "../simulator/session";
import { $, counted, el, setText } from "../widgets/dom";
import { withTerms } from "../widgets/terms";
import { throttled } from "../widgets/throttle";
import { Chart, DASHES, type Line, lineKey, themeColour } from "./chart";

/** Beyond this, a pass over all particles would stutter a run that is playing. */
const LIVE_PARTICLES = 50_000;

function claimItem({ name, text, trouble }: Claim, verdict: string, style: string, forest: boolean): HTMLElement {
  const detail = trouble ? `It cannot be worked out: ${trouble}.` : text;
  const words = detail ? [el("strong", {}, `${name}.`), ...withTerms(` ${detail}`, forest)] : [name];
  return el("li", {}, el("strong", { class: style }, verdict), el("span", {}, ...words));
}

function showInvariants(session: Session): void {
  const { forest, keys } = session.setup;
  if (!session.resting && Number(keys.particles) > LIVE_PARTICLES) {
    $("invariants").replaceChildren(
      el("li", {}, el("strong", {}, "…"), "A system this large is checked when you pause."),
    );
    setText($("forest-note"), "");
    $("goals").replaceChildren();
    return;
  }
  const { invariants, goals } = session.app.claims();
  $("invariants").replaceChildren(
    ...invariants.map((it) => claimItem(it, it.holds ? "✓ holds" : "✗ fails", it.holds ? "good" : "bad", forest)),
  );
  $("goals").replaceChildren(
    ...goals.map((it) => claimItem(it, it.holds ? "✓ goal" : "○ goal", it.holds ? "good" : "", forest)),
  );
  const note = (): string =>
    `The arrows, from tail to head and from follower to parent, form the graph that the paper calls A(c). It has ${counted(session.app.trees(), "tree")}, each on a tint of its own. Tints can repeat.`;
  $("forest-note").replaceChildren(...(forest ? withTerms(note(), true) : []));
}

interface Column extends Line {
  column: "state" | "measure" | "work";
  index: number;
}

/** A chart of some columns of the run's samples, with a line at the present round. */
class Timeline {
  private readonly chart: Chart;
  private readonly now = el("div", { class: "now" });

  constructor(
    private readonly session: Session,
    title: string,
    private readonly lines: Column[],
  ) {
    const scales = {
      x: { time: false },
      y: { range: (_: unknown, least: number, most: number): [number, number] => [Math.min(0, least), most || 1] },
    };
    const hooks = { draw: [(): void => this.mark()] };
    this.chart = new Chart($("charts"), title, lines, { rems: lines.length > 1 ? 8.5 : 7, scales, hooks });
    if (lines.length > 1)
      this.chart.figure.firstElementChild?.append(el("div", { class: "keys" }, ...lines.map(lineKey)));
    this.chart.plot.over.append(this.now);
    this.chart.onClick((left) => {
      const round = Math.max(0, Math.round(this.chart.plot.posToVal(left, "x")));
      if (Number.isFinite(round)) session.act((app) => app.seekRound(String(round)));
    });
  }

  load(): void {
    const { app } = this.session;
    const values = ({ column, index }: Column): (number | null)[] =>
      Array.from(app.samples(column, index), (value) => (Number.isNaN(value) ? null : value));
    this.chart.plot.setData([app.samples("round", 0), ...this.lines.map(values)]);
  }

  mark(): void {
    const { min, max } = this.chart.plot.scales.x ?? {};
    this.now.style.left = `${Math.min(100, (100 * (this.session.moment.rounds - (min ?? 0))) / ((max ?? 1) - (min ?? 0)))}%`;
  }

  destroy(): void {
    this.chart.destroy();
  }
}

function timelines(session: Session): Timeline[] {
  const { states, measures } = session.setup;
  const single = (title: string, column: Column["column"], index: number): Timeline =>
    new Timeline(session, title, [{ label: title, colour: themeColour("accent"), column, index }]);
  const lines = states.map(
    ({ name, colour }, index): Column => ({
      label: name,
      colour,
      dash: DASHES[index % DASHES.length],
      column: "state",
      index,
    }),
  );
  return [
    ...measures.map((name, index) => single(name.charAt(0).toUpperCase() + name.slice(1), "measure", index)),
    ...(lines.length > 1 ? [new Timeline(session, "Particles in each state", lines)] : []),
    single("Work", "work", 0),
  ];
}

export function bindProof({ session, panel, look }: Page): void {
  let charts: Timeline[] = [];
  let [checked, loaded] = ["", ""];
  const discard = (): void => {
    for (const chart of charts.splice(0)) chart.destroy();
    [checked, loaded] = ["", ""];
  };
  const refresh = throttled(() => {
    if (panel.shown !== "proof") return;
    const { steps, furthest, last } = session.moment;
    if (charts.length === 0) charts = timelines(session);
    const [moment, extent] = [`${steps} ${last?.by} ${session.resting}`, `${furthest} ${session.moment.length}`];
    if (checked !== moment) showInvariants(session);
    if (loaded !== extent) for (const chart of charts) chart.load();
    [checked, loaded] = [moment, extent];
    for (const chart of charts) chart.mark();
  }, 80);
  const tabChanged = (): void => {
    look.lend("proof", panel.shown === "proof" ? ["forest", "trees"] : []);
  };
  session.on("run", discard);
  look.onTheme(discard);
  session.on("moment", () => panel.shown === "proof" && refresh());
  panel.onChange(tabChanged);
  tabChanged();
}
