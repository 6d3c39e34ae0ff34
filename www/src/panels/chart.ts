/** uPlot charts in the page's colours, as wide as their place. */

import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { el } from "../widgets/dom";

/** Lines differ in their dashes as well as their colour. */
export const DASHES: number[][] = [[], [7, 3], [2, 3], [9, 3, 2, 3], [4, 4], [12, 4]];

export interface Line {
  label: string;
  colour: string;
  dash?: number[] | undefined;
}

/** A theme variable as a canvas understands it. */
export function themeColour(name: string): string {
  const probe = document.body.appendChild(el("span"));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** A sample of the line and its label. */
export function lineKey({ label, colour, dash }: Line): HTMLElement {
  const sample = el("canvas", { class: "stroke", width: "48", height: "16", "aria-hidden": "true" });
  const context = sample.getContext("2d");
  if (context) {
    context.scale(2, 2);
    context.setLineDash(dash ?? []);
    Object.assign(context, { strokeStyle: colour, lineWidth: 2 });
    context.stroke(new Path2D("M0 4H24"));
  }
  return el("span", {}, sample, label);
}

export class Chart {
  readonly plot: uPlot;
  readonly figure: HTMLElement;
  private readonly observer: ResizeObserver;

  constructor(
    parent: HTMLElement,
    title: string,
    lines: Line[],
    options: Partial<uPlot.Options> & { rems: number; ticks?: [x: number[], y: number[]] },
  ) {
    const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    const height = options.rems * rem;
    const grid = { stroke: themeColour("line"), width: 1 };
    const axis = (size: number, space: number, splits?: number[]): uPlot.Axis => ({
      ...(splits && { splits, filter: () => splits }),
      stroke: themeColour("quiet"),
      font: `${Math.round(0.7 * rem)}px ${getComputedStyle(document.body).fontFamily}`,
      grid,
      ticks: { show: false },
      size: size * rem,
      space: space * rem,
      values: (_, ticks) =>
        ticks.map((tick: number | null) => tick?.toLocaleString("en", { notation: "compact" }) ?? ""),
    });
    const series = lines.map(({ label, colour, dash }) => {
      return {
        label,
        stroke: colour,
        width: 2,
        dash: (dash ?? []).map((it) => it * devicePixelRatio),
        points: { show: false },
        spanGaps: true,
      };
    });
    this.figure = parent.appendChild(el("figure", {}, el("figcaption", {}, title)));
    const settings: uPlot.Options = {
      width: parent.clientWidth,
      height,
      legend: { show: false },
      cursor: { drag: { x: false, y: false }, x: false, y: false, points: { show: false } },
      padding: [0.5 * rem, 0.9 * rem, 0, 0],
      axes: [axis(1.4, 3, options.ticks?.[0]), axis(2.6, 1.5, options.ticks?.[1])],
      series: [{}, ...series],
      ...options,
    };
    this.plot = new uPlot(settings, [[], ...lines.map(() => [])], this.figure);
    this.observer = new ResizeObserver(() => {
      const width = parent.clientWidth;
      if (width > 0 && width !== this.plot.width)
        requestAnimationFrame(() => this.figure.isConnected && this.plot.setSize({ width, height }));
    });
    this.observer.observe(parent);
  }

  /** The place is in CSS pixels from the corner of the plotting area. */
  onClick(listener: (left: number, top: number) => void): void {
    this.plot.over.addEventListener("click", ({ clientX, clientY }) => {
      const { left, top } = this.plot.over.getBoundingClientRect();
      listener(clientX - left, clientY - top);
    });
  }

  destroy(): void {
    this.observer.disconnect();
    this.plot.destroy();
    this.figure.remove();
  }
}
