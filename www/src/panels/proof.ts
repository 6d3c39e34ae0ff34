/** The proof, live: the invariants now, and charts over the rounds. */

import type { Page } from "../page";
import { type Proof, parse } from "../simulator/reports";
import type { Session } from "../simulator/session";
import { $, counted, el, setText } from "../widgets/dom";
import { throttled } from "../widgets/throttle";
import { Chart, DASHES, type Line, lineKey, themeColour } from "./chart";

/** Beyond this, a pass over all particles would stutter a run that is playing. */
const LIVE_PARTICLES = 50_000;

function showInvariants(session: Session): void {
  const { endless, keys } = session.setup;
  if (!session.resting && Number(keys.particles) > LIVE_PARTICLES) {
    $("invariants").replaceChildren(
      el("li", {}, el("strong", {}, "…"), "A system this large is checked when you pause."),
    );
    setText($("forest-note"), "");
    return;
  }
  const proof = parse<Proof>(session.app.proof());
  const invariants: [name: string, claim: string, broken: number][] = [
    ["Connectivity.", "The particles form one piece.", proof.cutOff],
    ["Lemma 1.", "Every follower's parent node holds an active or retired particle.", proof.orphans],
    [
      "Lemma 2.",
      "The arrows form a forest, and every group of inactive particles touches an active or retired one.",
      proof.circling + proof.stranded,
    ],
  ];
  const items = invariants.slice(0, endless ? 1 : 3).map(([name, claim, broken]) => {
    const verdict = el("strong", { class: broken ? "bad" : "good" }, broken ? "✗ fails" : "✓ holds");
    return el("li", {}, verdict, el("span", {}, el("strong", {}, name), ` ${claim}`));
  });
  $("invariants").replaceChildren(...items);
  const forest = `The arrows, from tail to head and from follower to parent, are the paper's A(c). It has ${counted(proof.trees, "tree")}, each in one colour; colours can repeat.`;
  setText($("forest-note"), endless ? "" : forest);
}

/** A chart of some columns of the run's samples, with a line at the present round. */
class Timeline {
  private readonly chart: Chart;
  private readonly now = el("div", { class: "now" });

  constructor(
    private readonly session: Session,
    title: string,
    private readonly lines: Line[],
  ) {
    const scales = {
      x: { time: false },
      y: { range: (_: unknown, __: number, most: number): [number, number] => [0, most || 1] },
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
    const column = (name: string): Float64Array => this.session.app.samples(name);
    this.chart.plot.setData([column("round"), ...this.lines.map((line) => column(line.label))]);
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
  const single = (label: string): Line[] => [{ label, colour: themeColour("accent") }];
  const states = session.setup.states.map(({ name, colour }, index) => ({ label: name, colour, dash: DASHES[index] }));
  const first = session.setup.endless
    ? new Timeline(session, "Perimeter", single("perimeter"))
    : new Timeline(session, "Particles in each state", states);
  return [first, new Timeline(session, "Work", single("work"))];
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
