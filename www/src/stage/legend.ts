/** The legend with its live counts. */

import type { Scale } from "../../pkg/web";
import type { Session } from "../simulator/session";
import { $, count, el, setText } from "../widgets/dom";
import { term } from "../widgets/terms";
import { throttled } from "../widgets/throttle";
import type { Look } from "./look";

/** More than these would crowd the picture. Proof has them all. */
const MOST_MEASURES = 3;

function scaleItem({ name, stops, continuous }: Scale): HTMLElement {
  const patch = (kind: string, background: string): HTMLElement => {
    const element = el("span", { class: kind });
    element.style.background = background;
    return element;
  };
  const [labels, colours] = [stops.map((it) => it[0]), stops.map((it) => it[1])];
  const ramp = [labels[0] ?? "", patch("ramp", `linear-gradient(to right, ${colours.join()})`), labels[1] ?? ""];
  const parts = continuous ? ramp : stops.flatMap(([label, colour]) => [patch("dot", colour), label]);
  return el(
    "li",
    { class: "scale" },
    el("b", {}, term(name, ":scale")),
    ...parts.map((part) => (typeof part === "string" ? el("span", {}, part) : part)),
  );
}

export function bindLegend(session: Session, look: Look): void {
  let [numbers, values, seedNumber]: [HTMLElement[], HTMLElement[], HTMLElement] = [[], [], el("b")];
  let measured = "";
  const item = (name: string, sign: string, index: number, ...more: HTMLElement[]): HTMLElement => {
    const swatch = el("canvas", { "aria-hidden": "true" });
    session.app.swatch(swatch, sign, index);
    const isOwn = session.setup.memoryBits !== null && !session.hasForest;
    const kind = { state: isOwn ? ":state" : name, arrow: ":arrow", edge: ":measure", particle: ":measure" }[sign];
    return el("li", {}, swatch, term(name, kind ?? name), ...more);
  };
  const build = (): void => {
    const { states, seeded, tokens, objects, byHand, keys, scale, variables, memoryBits } = session.setup;
    const { countsParticles, countsEdges } = session.setup;
    const isProgram = memoryBits !== null;
    const measures = isProgram ? session.setup.measures.filter((it) => it !== "perimeter").slice(0, MOST_MEASURES) : [];
    const arrows = isProgram ? variables.filter((it) => it.isPort) : [];
    const measureItem = (name: string, value: HTMLElement): HTMLElement =>
      name === countsParticles || name === countsEdges
        ? item(name, name === countsEdges ? "edge" : "particle", 0, value)
        : el("li", { class: "scale" }, term(name, ":measure"), value);
    values = measures.map((name) => el("b", { "data-measure": name }));
    measured = "";
    seedNumber = el("b", { "data-count": "seed" });
    numbers = states.map(({ name }) => el("b", { "data-count": name }));
    // Room for the largest count keeps the legend still.
    for (const number of numbers) number.style.minWidth = `${count(Number(keys.particles) - 1).length}ch`;
    $("legend").replaceChildren(
      ...(seeded && !scale ? [item("seed", "seed", 0, seedNumber)] : []),
      ...(scale
        ? [scaleItem(scale)]
        : states.map(({ name }, index) => item(name, "state", index, ...numbers.slice(index, index + 1)))),
      // A blue particle has the arrow to its parent inside it, as its own sign shows.
      ...arrows
        .slice(0, 3)
        .flatMap(({ name }, index) =>
          name === "parent" && states.some((it) => it.points) ? [] : [item(name, "arrow", index)],
        ),
      ...values.map((value) => measureItem(value.dataset.measure ?? "", value)),
      ...(objects ? [item("object", "object", 0)] : []),
      ...(tokens ? [item("token", "token", 0)] : []),
      ...(byHand ? [item("no turn yet", "token", 0)] : []),
    );
  };
  session.forEachRun(build);
  look.onTheme(build);
  session.on("style", build);

  const measure = throttled(() => {
    const { app, setup } = session;
    if (!$("bias").hidden) setText($("perimeter"), `Perimeter ${count(app.perimeter())}`);
    const now = values.length > 0 ? app.measures() : [];
    for (const value of values) {
      const number = now[setup.measures.indexOf(value.dataset.measure ?? "")] ?? Number.NaN;
      setText(value, Number.isNaN(number) ? "–" : count(number));
    }
  }, 100);
  session.on("moment", () => {
    const { counts, hasSeed, seedApart, steps } = session.moment;
    // Unless the seed is counted apart, its state's number includes it.
    setText(seedNumber, hasSeed && seedApart === null ? "" : count(Number(hasSeed)));
    for (const [index, number] of numbers.entries())
      setText(number, count((counts[index] ?? 0) - Number(index === seedApart)));
    if (measured !== `${session.generation} ${steps}`) measure();
    measured = `${session.generation} ${steps}`;
  });
}
