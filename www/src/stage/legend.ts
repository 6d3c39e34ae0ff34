/** The legend with its live counts, and the sentence under the picture. */

import type { Moment } from "../../pkg/web";
import type { Session } from "../simulator/session";
import { $, count, counted, el, setText } from "../widgets/dom";
import { throttled } from "../widgets/throttle";
import type { Look } from "./look";

export function storyOf({ last }: Moment): string {
  return last ? `Particle ${last.by} (shaded) ${last.story}` : "";
}

function narration({ moment, resting, setup }: Session): string {
  if (!resting || moment.editor) return "";
  switch (moment.status) {
    case "formed":
      return `Formed, after ${counted(moment.rounds, "round")} and ${count(moment.work)} work.`;
    case "stuck":
      return `Stuck: nobody can act, but the goal is not met (${moment.missed}).`;
    case "disconnected":
      return `Disconnected: the last step, by particle ${moment.last?.by}, cut off the particles ringed in red.`;
    case "fault":
      return moment.fault ?? "";
    default:
      return storyOf(moment) || (setup.byHand ? "Nobody acts until you give a turn." : "");
  }
}

const GREETING = "Each disc is a particle that sees only its neighbours. Explore → Learn shows how they manage.";

export function bindLegend(session: Session, look: Look): void {
  let [numbers, seedNumber]: [HTMLElement[], HTMLElement] = [[], el("b")];
  const item = (name: string, sign: string, index: number, ...more: HTMLElement[]): HTMLElement => {
    const swatch = el("canvas", { "aria-hidden": "true" });
    session.app.swatch(swatch, sign, index);
    return el("li", {}, swatch, name, ...more);
  };
  const build = (): void => {
    const { states, seeded, tokens, objects, byHand, keys } = session.setup;
    seedNumber = el("b", { "data-count": "seed" });
    numbers = states.map(({ name }) => el("b", { "data-count": name }));
    // Room for the largest count keeps the legend still.
    for (const number of numbers) number.style.minWidth = `${count(Number(keys.particles) - 1).length}ch`;
    $("legend").replaceChildren(
      ...(seeded ? [item("seed", "seed", 0, seedNumber)] : []),
      ...states.map(({ name }, index) => item(name, "state", index, ...numbers.slice(index, index + 1))),
      ...(objects ? [item("object", "object", 0)] : []),
      ...(tokens ? [item("token", "token", 0)] : []),
      ...(byHand ? [item("no turn yet", "token", 0)] : []),
    );
  };
  session.forEachRun(build);
  look.onTheme(build);

  // The page greets whoever opens it, until they choose another run.
  let [measured, greeting] = ["", !session.setup.endless && !session.first?.embed];
  session.on("run", () => {
    greeting = false;
  });
  const measure = throttled(() => setText($("perimeter"), `Perimeter ${count(session.app.perimeter())}`), 100);
  session.on("moment", () => {
    const { counts, hasSeed, seedApart, steps, seeking, playing } = session.moment;
    setText(seedNumber, count(Number(hasSeed)));
    for (const [index, number] of numbers.entries())
      setText(number, count((counts[index] ?? 0) - Number(index === seedApart)));
    if (!seeking) setText($("narration"), greeting && playing ? GREETING : narration(session));
    if (!$("bias").hidden && measured !== `${session.generation} ${steps}`) measure();
    measured = `${session.generation} ${steps}`;
  });
}
