/** The axes of a sweep's chart. */

export interface Axis {
  /** Where a value lies along the axis, from 0 to 1. */
  place(value: number): number;
  ticks: [value: number, label: string][];
}

export function short(value: number): string {
  return value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 4 });
}

/** About six round numbers, evenly spaced. */
function linearTicks(from: number, to: number): number[] {
  const power = 10 ** Math.floor(Math.log10((to - from) / 6));
  const step = ([1, 2, 5].find((factor) => factor * power * 6 >= to - from) ?? 10) * power;
  // Adding 0 turns -0 into 0.
  return Array.from({ length: 8 }, (_, index) => (Math.ceil(from / step) + index) * step + 0);
}

/** The powers of ten, and over a short range also two and five times them. `from` and `to` are logarithms. */
function logarithmicTicks(from: number, to: number): number[] {
  const factors = to - from > 2.6 ? [1] : [1, 2, 5];
  const powers = Array.from({ length: 20 }, (_, index) => 10 ** (Math.floor(from) + index));
  return powers.flatMap((power) => factors.map((factor) => factor * power));
}

/** Without any values, the axis lies around 1. */
export function numberAxis(values: number[], isLogarithmic: boolean): Axis {
  const scaled = (value: number): number => (isLogarithmic ? Math.log10(value) : value);
  const [first = 1] = values;
  const least = scaled(values.reduce((a, b) => Math.min(a, b), first));
  const most = scaled(values.reduce((a, b) => Math.max(a, b), first));
  const margin = (most - least || Math.abs(most) || 1) * 0.06;
  const from = least - margin;
  const to = most + margin;
  const place = (value: number): number => (scaled(value) - from) / (to - from);
  const candidates = isLogarithmic ? logarithmicTicks(from, to) : linearTicks(from, to);
  const ticks = candidates.filter((tick) => place(tick) >= 0 && place(tick) <= 1);
  return { place, ticks: ticks.map((tick) => [tick, short(tick)]) };
}

/** The value of a name is its index. */
export function nameAxis(names: string[]): Axis {
  return { place: (index) => (index + 0.5) / names.length, ticks: names.map((name, index) => [index, name || "none"]) };
}
