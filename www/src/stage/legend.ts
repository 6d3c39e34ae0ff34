/** The legend with its live counts, and the sentence under the picture. */

import type { Moment } from "../simulator/reports";
import type { Session } from "../simulator/session";
import { $, count, counted, el, setText } from "../widgets/dom";
import { throttled } from "../widgets/throttle";
import type { Look } from "./look";

export function storyOf({ last }: Moment): string {
  return last ? `Particle ${last.by} (shaded) ${last.story}` : "";
}

function narration({ moment, resting, generation, setup }: Session): string {
  const isFirstRun = generation === 1 && !setup.endless && !document.body.classList.contains("embedded");
  if (isFirstRun && moment.playing)
    return "Each disc is a particle that sees only its neighbours. Explore → Learn shows how they manage.";
  if (!resting || moment.editor) return "";
  switch (moment.status) {
    case "formed":
      return `Formed, after ${counted(moment.rounds, "round")} and ${count(moment.work)} work.`;
    case "stuck":
      return "Stuck: nobody can act. The particles ringed in red wait for ever.";
    case "disconnected":
      return `Disconnected: the last step, by particle ${moment.last?.by}, cut off the particles ringed in red.`;
    default:
      return storyOf(moment);
  }
}

export function bindLegend(session: Session, look: Look): void {
  const numbers = new Map<string, HTMLElement>();
  const item = (name: string, ...more: HTMLElement[]): HTMLElement => {
    const swatch = el("canvas", { "aria-hidden": "true" });
    session.app.swatch(swatch, name);
    return el("li", {}, swatch, name, ...more);
  };
  const build = (): void => {
    const { states, endless, keys } = session.setup;
    numbers.clear();
    const items = [...(endless ? [] : ["seed"]), ...states.map((state) => state.name)].map((name) => {
      const number = el("b", { "data-count": name });
      // Room for the largest count keeps the legend still.
      number.style.minWidth = name === "seed" ? "" : `${count(Number(keys.particles) - 1).length}ch`;
      numbers.set(name, number);
      return item(name, number);
    });
    if (keys.leader === "boundary") items.push(item("token"));
    $("legend").replaceChildren(...items);
  };
  session.on("run", build);
  look.onTheme(build);

  let measured = "";
  const measure = throttled(() => setText($("perimeter"), `Perimeter ${count(session.app.perimeter())}`), 100);
  session.on("moment", () => {
    const { counts, hasSeed, steps } = session.moment;
    const seed = Number(hasSeed);
    const shown: Record<string, number> = { ...counts, seed, retired: (counts.retired ?? 0) - seed };
    for (const [name, number] of numbers) setText(number, count(shown[name] ?? 0));
    if (!session.moment.seeking) setText($("narration"), narration(session));
    if (session.setup.endless && measured !== `${session.generation} ${steps}`) measure();
    measured = `${session.generation} ${steps}`;
  });
}
