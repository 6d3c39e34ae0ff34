/** Being the scheduler: while it is on, choosing a particle activates it. */

import type { Session } from "../simulator/session";
import { $, count, counted, onClick, setText, show } from "../widgets/dom";
import { clearMessages } from "../widgets/messages";
import type { Look } from "./look";

export class Hand {
  private readonly box = $<HTMLInputElement>("hand");

  constructor(
    private readonly session: Session,
    private readonly look: Look,
  ) {
    this.box.checked = false;
    this.box.addEventListener("change", () => this.set(this.box.checked));
    onClick("hand-off", () => this.set(false));
    let wasByHand = false;
    session.forEachRun(() => {
      const byHand = session.setup.byHand && session.ownStart === null;
      if (byHand && !wasByHand) this.set(true);
      wasByHand = byHand;
    });
    session.on("moment", () => this.on && setText($("hand-hint"), this.hint()));
  }

  get on(): boolean {
    return this.box.checked;
  }

  set(on: boolean): void {
    this.box.checked = on;
    show($("hand-on"), on);
    this.session.app.setAiming(on);
    this.look.lend("hand", on ? ["able"] : []);
    if (on && this.session.moment.playing) this.session.act((app) => app.pause());
  }

  activate(particle: number): void {
    clearMessages();
    if (this.on) this.session.takeOver();
    this.session.act((app) => app.pick(particle));
  }

  private hint(): string {
    const { awaited, rounds, steps, status } = this.session.moment;
    if (status !== "running") return "The run is over.";
    if (awaited === null && steps > 0) return "Choose a particle in a green ring.";
    if (rounds === 0) return "Particles in a green ring can act.";
    return awaited
      ? `Round ${count(rounds)} waits for ${counted(awaited, "particle")}.`
      : `Round ${count(rounds)} is over.`;
  }
}
