/** The speed control. Until the user moves it, it finds a pace that suits each run. */

import type { Session } from "../simulator/session";
import { $, count, el, setAttribute } from "../widgets/dom";

const MAX = Number.POSITIVE_INFINITY;
const NOTCHES = [1, 2, 4, 8, 15, 30, 50, 80, 150, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6, MAX];
/** How long a run should take to watch. */
const SECONDS = 20;

function nearestNotch(speed: number): number {
  const distances = NOTCHES.map((notch) => Math.abs(Math.log(Math.min(notch, 3e6) / Math.min(speed, 3e6))));
  return distances.indexOf(Math.min(...distances));
}

function suitablePace({ setup, moment, catalogue }: Session): number {
  const particles = Number(setup.keys.particles);
  // A run without an end goes at the pace of its scene, for each particle.
  const scene = new URLSearchParams(catalogue.algorithm.find((it) => it.name === setup.keys.algorithm)?.scene);
  if (setup.endless && !setup.byHand && scene.has("speed"))
    return NOTCHES[nearestNotch((Number(scene.get("speed")) * particles) / Number(scene.get("particles")))] ?? MAX;
  // Until a run's length is known, that of a hexagon from a blob stands in.
  const steps = (setup.byHand ? 0 : moment.length) ?? 3 * particles ** 1.27;
  return NOTCHES[nearestNotch(Math.max(2, steps / SECONDS))] ?? MAX;
}

/** One notch faster or slower. */
export function nudgeSpeed(by: number): void {
  const slider = $<HTMLInputElement>("speed");
  slider.stepUp(by);
  slider.dispatchEvent(new Event("input"));
}

export function bindSpeed(session: Session): void {
  const slider = $<HTMLInputElement>("speed");
  let [pacedFor, shown] = ["", 0];
  slider.max = String(NOTCHES.length - 1);
  slider.addEventListener("input", () => {
    session.speedChosen = true;
    session.act((app) => app.setSpeed(NOTCHES[slider.valueAsNumber] ?? MAX));
  });
  session.on("moment", () => {
    const { moment, generation } = session;
    let speed = moment.speed;
    const run = `${generation} ${moment.length === null}`;
    if (!session.speedChosen && !session.paced && run !== pacedFor) {
      [speed, pacedFor] = [suitablePace(session), run];
      session.app.setSpeed(speed);
    }
    if (speed === shown) return;
    shown = speed;
    slider.valueAsNumber = nearestNotch(speed);
    const short = speed.toLocaleString("en", { notation: "compact" });
    const unit = el("span", {}, speed === 1 ? " step" : " steps");
    $("speed-value").replaceChildren(...(speed === MAX ? ["max"] : [short, unit, "/s"]));
    setAttribute(slider, "aria-valuetext", speed === MAX ? "as fast as possible" : `${count(speed)} steps a second`);
  });
}
