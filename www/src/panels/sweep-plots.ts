/** A sweep's results: any measure against any swept key, and the runs behind the chart. */

import type { SweepSummary } from "../../pkg/worker";
import type { Page } from "../page";
import { addressOf } from "../saved/address";
import { $, button, counted, download, el } from "../widgets/dom";
import { themeColour } from "./chart";
import { chartOf, short } from "./sweep-chart";

function table(headings: string[], rows: (Node | string)[][]): HTMLElement {
  const head = el("tr", {}, ...headings.map((text) => el("th", { scope: "col" }, text)));
  return el(
    "table",
    {},
    el("thead", {}, head),
    el("tbody", {}, ...rows.map((cells) => el("tr", {}, ...cells.map((cell) => el("td", {}, cell))))),
  );
}

/** Figures go on paper, so the file has the light theme. */
function saveChart(summary: SweepSummary): void {
  const chart = chartOf(summary, { text: "#1c2230", grid: "#dde1e7", paper: "#fff" });
  for (const link of chart.querySelectorAll("a")) link.setAttribute("href", addressOf(link.getAttribute("href") ?? ""));
  download("amoebot-sweep.svg", new XMLSerializer().serializeToString(chart));
}

export class SweepPlots {
  private redraw = (): void => {};

  constructor(page: Page) {
    page.look.onTheme(() => this.redraw());
  }

  /** `replot` asks for another measure and key. */
  show(summary: SweepSummary, complete: boolean, replot: (measure: string, key: string) => void): void {
    const { series, csv, measure, key, failed } = summary;
    this.redraw = (): void => this.show(summary, complete, replot);
    const choice = (id: string, label: string, names: string[], value: string): HTMLElement[] => {
      const select = el("select", { id }, ...names.map((name) => el("option", { selected: name === value }, name)));
      const chosen = (id: string): string => $<HTMLSelectElement>(id).value;
      select.addEventListener("change", () => replot(chosen("sweep-y"), chosen("sweep-x")));
      return [el("label", { for: id }, label), select];
    };
    const warnings = [
      complete ? "" : "The sweep was stopped. These are the runs that finished.",
      failed > 0
        ? `${counted(failed, "run")} ended stuck, disconnected or in a fault. Such runs are in the CSV, but not in the chart or the fit.`
        : "",
    ];
    const fits = series.flatMap(({ name, exponent }) => (exponent === null ? [] : [[name, exponent.toFixed(2)]]));
    const runs = series.flatMap(({ name, points }) =>
      points.flatMap(({ x, runs }) => runs.map(([value, href]) => [el("a", { href }, name), x, short(value)])),
    );
    const focused = $("sweep-result").querySelector("select:focus")?.id;
    $("sweep-result").replaceChildren(
      ...warnings.filter(Boolean).map((text) => el("p", { class: "callout" }, text)),
      el(
        "div",
        { class: "buttons" },
        ...choice("sweep-y", "Plot", summary.measures, measure),
        ...choice("sweep-x", "against", summary.keys, key),
      ),
      chartOf(summary, { text: themeColour("ink"), grid: themeColour("line"), paper: themeColour("paper") }),
      el("p", { class: "quiet" }, "Each dot is one run, and a click opens it. Bars are the mean ± one standard error."),
      ...(fits.length > 0 ? [table(["Series", "Fitted exponent"], fits)] : []),
      el(
        "div",
        { class: "buttons" },
        button("Download CSV", () => download("amoebot-sweep.csv", csv)),
        button("Download SVG", () => saveChart(summary)),
      ),
      el("details", {}, el("summary", {}, "Every run"), table(["Run", key, measure], runs)),
    );
    if (focused) $(focused).focus();
  }
}
