/** The buttons that move in time, the timeline and the counts. */

import type { App } from "../../pkg/web";
import type { Session } from "../simulator/session";
import { $, count, onClick, onSubmit, setAttribute, setText, show, ungrouped } from "../widgets/dom";
import { clearMessages } from "../widgets/messages";

export function bindTransport(session: Session): void {
  const move = (action: (app: App) => void): void => {
    clearMessages();
    session.act(action);
  };
  onClick("play", () => move((app) => (session.moment.playing ? app.pause() : app.play())));
  onClick("restart", () => move((app) => app.seek("0")));
  onClick("back", () => move((app) => app.step(-1)));
  onClick("step", () => move((app) => app.step(1)));
  onClick("round", () => move((app) => app.finishRound()));
  onClick("end", () => move((app) => app.seek("end")));
  onClick("dice", () => session.change({ rng: String(session.simulator.exports.freshRng()) }));

  const timeline = $<HTMLInputElement>("timeline");
  timeline.addEventListener("input", () => move((app) => app.seek(timeline.value)));

  const dialog = $<HTMLDialogElement>("jump-dialog");
  onClick("status", () => {
    dialog.showModal();
    $<HTMLInputElement>("jump-step").focus();
    $<HTMLInputElement>("jump-step").select();
  });
  for (const [id, jump] of [
    ["jump-step", "seek"],
    ["jump-round", "seekRound"],
  ] as const) {
    onSubmit($(`${id}-form`), () => {
      dialog.close();
      move((app) => app[jump](ungrouped($<HTMLInputElement>(id).value)));
    });
  }
  session.on("moment", () => update(session, timeline));
}

function update({ moment, setup }: Session, timeline: HTMLInputElement): void {
  const { status, steps, rounds, work, length, playing, heading } = moment;
  for (const [name, value] of Object.entries({ status, steps, rounds, work }))
    setAttribute($("status"), `data-${name}`, value);
  setAttribute($("status"), "aria-busy", moment.seeking);
  setText($("steps"), count(steps));
  setText($("length"), length === null ? "" : ` of ${count(length)}`);
  setText($("rounds"), count(rounds));
  setText($("work"), count(work));

  const label = playing ? "Pause" : "Play";
  for (const name of ["aria-label", "title"]) setAttribute($("play"), name, label);
  setAttribute($("play-icon"), "href", `#i-${label.toLowerCase()}`);

  // Until the end is known, the timeline reaches as far as the run has been.
  setAttribute(timeline, "max", length ?? Math.max(moment.furthest, heading));
  if (timeline.valueAsNumber !== heading) timeline.valueAsNumber = heading;
  const beyond = length === null && status === "running" ? (setup.endless ? "no end" : "end unknown") : "";
  show($("beyond"), beyond !== "");
  setText($("beyond"), beyond);
  setAttribute(timeline, "aria-valuetext", `step ${count(steps)}${beyond && `, ${beyond}`}`);
}
