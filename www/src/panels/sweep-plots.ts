/** A sweep's results: log-log plots, exponents, and the runs behind them. */

import type uPlot from "uplot";
import type { Curve, SweepSeries, SweepSummary } from "../../pkg/worker";
import type { Page } from "../page";
import { $, button, count, download, el } from "../widgets/dom";
import { Chart, DASHES, type Line, lineKey, themeColour } from "./chart";

/** After Okabe and Ito; they serve on both backgrounds. */
const COLOURS = ["#2484d6", "#e2532a", "#00a173", "#c264a8", "#c48600", "#8a6bd8"];
/** How far from a point a click may land, in pixels. */
const REACH = 16;

type Measure = "work" | "rounds";
type Point = Curve["points"][number];

function lineOf({ name }: SweepSeries, index: number): Line {
  return { label: name, colour: COLOURS[index % COLOURS.length] ?? "", dash: DASHES[index < COLOURS.length ? 0 : 1] };
}

/** A logarithmic axis has no place for 0. */
function plottable({ points }: Curve): Point[] {
  return points.filter((point) => point.value > 0);
}

/** Ticks are at the powers of ten, and over a short range also at two and five times them. */
function logAxis(values: number[], margin: number): { scale: uPlot.Scale; ticks: number[] } {
  const least = values.reduce((a, b) => Math.min(a, b)) / margin;
  const most = values.reduce((a, b) => Math.max(a, b)) * margin;
  const factors = most / least > 400 ? [1] : [1, 2, 5];
  const all = Array.from({ length: 16 }, (_, power) => factors.map((factor) => factor * 10 ** power)).flat();
  const ticks = all.filter((tick) => tick >= least && tick <= most);
  return { scale: { time: false, distr: 3, range: () => [least, most] }, ticks };
}

function table(headings: string[], rows: (Node | string)[][]): HTMLElement {
  const head = el("tr", {}, ...headings.map((text) => el("th", { scope: "col" }, text)));
  return el(
    "table",
    {},
    el("thead", {}, head),
    el("tbody", {}, ...rows.map((cells) => el("tr", {}, ...cells.map((cell) => el("td", {}, cell))))),
  );
}

export class SweepPlots {
  private readonly charts: Chart[] = [];
  private redraw = (): void => {};

  constructor(private readonly page: Page) {
    page.look.onTheme(() => this.redraw());
  }

  show(summary: SweepSummary, complete: boolean): void {
    const { series, csv } = summary;
    this.redraw = (): void => this.show(summary, complete);
    for (const chart of this.charts.splice(0)) chart.destroy();
    const result = $("sweep-result");
    result.replaceChildren(
      ...(complete ? [] : [el("p", { class: "callout" }, "The sweep was stopped. These are the runs that finished.")]),
    );
    const bounded = [
      ...new Map(series.filter((it) => it.lowerBound.length > 0).map((it) => [it.algorithm, it])).values(),
    ];
    const boundLines = bounded.map((it, index) => ({
      label: `${it.algorithm}: the paper's lower bound from a line`,
      colour: themeColour("ink"),
      dash: DASHES[2 + index],
    }));
    this.plot("work", "Work against n", series, bounded, boundLines);
    this.plot("rounds", "Rounds against n", series, [], []);

    const exponent = (curve: Curve): string => curve.exponent?.toFixed(2) ?? "–";
    const fits = series.map((it, index) => [lineKey(lineOf(it, index)), exponent(it.work), exponent(it.rounds)]);
    const runs = series.flatMap(({ name, work, rounds }) =>
      work.points.map((point, index) => [
        el("a", { href: point.link }, `${name}, n = ${point.particles}`),
        count(point.value),
        count(rounds.points[index]?.value ?? 0),
      ]),
    );
    result.append(
      table(["Fitted exponent of", "Work", "Rounds"], fits),
      el("div", { class: "keys" }, ...boundLines.map(lineKey)),
      el("p", { class: "quiet" }, "Each dot is one run, and a click opens it. The lines join the means."),
      el(
        "div",
        { class: "buttons" },
        button("Download CSV", () => download("amoebot-sweep.csv", csv)),
      ),
      el("details", {}, el("summary", {}, "Every run"), table(["Run", "Work", "Rounds"], runs)),
    );
  }

  private plot(
    measure: Measure,
    title: string,
    series: SweepSeries[],
    bounded: SweepSeries[],
    boundLines: Line[],
  ): void {
    const [lines, curves] = [series.map(lineOf), series.map((it) => plottable(it[measure]))];
    const sizes = [...new Set(curves.flat().map((point) => point.particles))].sort((a, b) => a - b);
    if (sizes.length === 0) return;
    const mean = (points: Point[]): number | null =>
      points.length > 0 ? points.reduce((sum, it) => sum + it.value, 0) / points.length : null;
    const means = curves.map((points) => sizes.map((size) => mean(points.filter((point) => point.particles === size))));
    const bounds = bounded.map(({ lowerBound }) =>
      sizes.map((size) => lowerBound.find(([n]) => n === size)?.[1] || null),
    );
    const place = (plot: uPlot, point: Point, onCanvas: boolean): [number, number] => [
      plot.valToPos(point.particles, "x", onCanvas),
      plot.valToPos(point.value, "y", onCanvas),
    ];
    const drawRuns = (plot: uPlot): void => {
      plot.ctx.save();
      for (const [index, points] of curves.entries()) {
        plot.ctx.fillStyle = lines[index]?.colour ?? "";
        for (const point of points) {
          plot.ctx.beginPath();
          plot.ctx.arc(...place(plot, point, true), 2.5 * devicePixelRatio, 0, 2 * Math.PI);
          plot.ctx.fill();
        }
      }
      plot.ctx.restore();
    };
    const values = [...curves.flat().map((point) => point.value), ...bounds.flat().filter((bound) => bound !== null)];
    const [x, y] = [logAxis(sizes, 1.2), logAxis(values, 1.6)];
    const chart = new Chart($("sweep-result"), title, [...lines, ...boundLines], {
      rems: 12,
      scales: { x: x.scale, y: y.scale },
      ticks: [x.ticks, y.ticks],
      hooks: { draw: [drawRuns] },
    });
    chart.plot.setData([sizes, ...means, ...bounds]);
    chart.onClick((left, top) => {
      const distance = (point: Point): number => {
        const [x, y] = place(chart.plot, point, false);
        return Math.hypot(x - left, y - top);
      };
      const nearest = curves.flat().reduce((a, b) => (distance(b) < distance(a) ? b : a));
      if (distance(nearest) <= REACH) this.page.session.open(nearest.link);
    });
    this.charts.push(chart);
  }
}
