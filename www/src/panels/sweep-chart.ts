/** A sweep's chart as SVG with its own legend, so that the file that is exported is the picture on show. */

import type { Point, Series, SweepSummary } from "../../pkg/worker";

/** After Okabe and Ito; they serve on both backgrounds. */
const COLOURS = ["#2484d6", "#e2532a", "#00a173", "#c264a8", "#c48600", "#8a6bd8"];
const DASHES = ["none", "7 3", "9 3 2 3", "12 4"];
const [WIDTH, LEFT, RIGHT, HEIGHT, LINE] = [368, 44, 352, 190, 16];

export interface Ink {
  text: string;
  grid: string;
  paper: string;
}

interface Axis {
  /** From 0 to 1. */
  place(value: number): number;
  ticks: [value: number, label: string][];
}

function svg(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes))
    element.setAttribute(name, String(typeof value === "number" ? Number(value.toFixed(2)) : value));
  element.append(...children);
  return element;
}

export function short(value: number): string {
  return value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 4 });
}

/** A logarithmic axis has its ticks at the powers of ten, and over a short range also at two and five times them. */
function numberAxis(values: number[], logarithmic: boolean): Axis {
  const scaled = (value: number): number => (logarithmic ? Math.log10(value) : value);
  const [least, most] = [Math.min, Math.max].map((pick) => scaled(values.reduce((a, b) => pick(a, b)))) as [
    number,
    number,
  ];
  const margin = (most - least || Math.abs(most) || 1) * 0.06;
  const [from, to] = [least - margin, most + margin];
  const place = (value: number): number => (scaled(value) - from) / (to - from);
  const power = 10 ** Math.floor(Math.log10((to - from) / 6));
  const step = ([1, 2, 5].find((factor) => factor * power * 6 >= to - from) ?? 10) * power;
  const factors = to - from > 2.6 ? [1] : [1, 2, 5];
  const ticks = logarithmic
    ? Array.from({ length: 20 }, (_, index) => factors.map((it) => it * 10 ** (Math.floor(from) + index))).flat()
    : Array.from({ length: 8 }, (_, index) => (Math.ceil(from / step) + index) * step + 0);
  return { place, ticks: ticks.filter((it) => place(it) >= 0 && place(it) <= 1).map((it) => [it, short(it)]) };
}

function nameAxis(names: string[]): Axis {
  return { place: (index) => (index + 0.5) / names.length, ticks: names.map((name, index) => [index, name || "none"]) };
}

export function chartOf({ series, measure, key }: SweepSummary, ink: Ink): SVGElement {
  const points = series.flatMap((it) => it.points).filter((it) => it.runs.length > 0 || it.mean > 0);
  const names = [...new Set(points.map((point) => point.x))];
  const isNumeric = names.every((name) => name !== "" && Number.isFinite(Number(name)));
  const xOf = (point: Point): number => (isNumeric ? Number(point.x) : names.indexOf(point.x));
  const ends = ({ mean, error }: Point): number[] => [mean - (error ?? 0), mean + (error ?? 0)];
  const values = points.flatMap((point) => [...ends(point), ...point.runs.map(([value]) => value)]);
  // Growth with n is read on logarithmic axes, which have no place for 0.
  const logarithmic = key === "particles" && names.length > 1 && values.every((value) => value > 0);
  const xAxis = isNumeric
    ? numberAxis([1, ...names.map(Number)].slice(Math.min(1, names.length)), logarithmic)
    : nameAxis(names);
  const yAxis = numberAxis(values.length > 0 ? values : [0], logarithmic);
  const top = LINE * (series.length + 1.8);
  const x = (value: number): number => LEFT + xAxis.place(value) * (RIGHT - LEFT);
  const y = (value: number): number => top + (1 - yAxis.place(value)) * HEIGHT;
  const text = (x: number, y: number, anchor: string, words: string): SVGElement =>
    svg("text", { x, y, "text-anchor": anchor, fill: ink.text, stroke: "none" }, words);
  const line = (x1: number, y1: number, x2: number, y2: number): SVGElement => svg("line", { x1, y1, x2, y2 });

  const curve = ({ name, points: all, bound }: Series, index: number): SVGElement => {
    const colour = bound ? ink.text : (COLOURS[index % COLOURS.length] ?? "");
    const dash = bound ? "2 3" : (DASHES[Math.floor(index / COLOURS.length) % DASHES.length] ?? "none");
    const own = all.filter((it) => points.includes(it)).sort((a, b) => xOf(a) - xOf(b));
    const [means, row] = [own.map((it) => `${x(xOf(it)).toFixed(2)} ${y(it.mean).toFixed(2)}`), LINE * (index + 2)];
    const path = `M4 ${row - 4}h22${isNumeric && own.length > 0 ? `M${means.join("L")}` : ""}`;
    const marks = own.flatMap((point) => {
      const [cx, [low = 0, high = 0]] = [x(xOf(point)), ends(point).map(y)];
      const dot = ([value, href]: [number, string]): SVGElement => {
        const disc = svg("circle", {
          cx,
          cy: y(value),
          r: 2.5,
          opacity: 0.55,
          stroke: "transparent",
          "stroke-width": 8,
        });
        return svg("a", { href, tabindex: -1 }, disc);
      };
      const bar = [line(cx, low, cx, high), line(cx - 5, low, cx + 5, low), line(cx - 5, high, cx + 5, high)];
      return [...(point.error === null ? [] : [svg("g", { class: "error-bar" }, ...bar)]), ...point.runs.map(dot)];
    });
    const stroke = svg("path", { d: path, fill: "none", "stroke-width": 2, "stroke-dasharray": dash });
    return svg("g", { stroke: colour, fill: colour }, stroke, text(32, row, "start", name), ...marks);
  };

  const [bottom, title] = [top + HEIGHT, `${measure} against ${key}`];
  const box = { viewBox: `0 0 ${WIDTH} ${bottom + 36}`, width: WIDTH, height: bottom + 36 };
  return svg(
    "svg",
    { ...box, "font-family": "Inter, system-ui, sans-serif", "font-size": 11, "aria-hidden": "true" },
    svg("rect", { width: "100%", height: "100%", fill: ink.paper }),
    svg("g", { "font-weight": 600, "font-size": 13 }, text(4, 13, "start", title)),
    svg(
      "g",
      { stroke: ink.grid },
      ...xAxis.ticks.flatMap(([at, label]) => [
        line(x(at), top, x(at), bottom),
        text(x(at), bottom + 14, "middle", label),
      ]),
      ...yAxis.ticks.flatMap(([at, label]) => [
        line(LEFT, y(at), RIGHT, y(at)),
        text(LEFT - 5, y(at) + 4, "end", label),
      ]),
    ),
    text((LEFT + RIGHT) / 2, bottom + 30, "middle", key),
    ...series.map(curve),
  );
}
