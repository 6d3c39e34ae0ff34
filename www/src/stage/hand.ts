/** Being the scheduler: while it is on, choosing a particle activates it. */

import type { Session } from "../simulator/session";
import { $, onClick, show } from "../widgets/dom";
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
  }

  get on(): boolean {
    return this.box.checked;
  }

  set(on: boolean): void {
    this.box.checked = on;
    show($("hand-on"), on);
    this.look.lend("hand", on ? ["able"] : []);
    if (on && this.session.moment.playing) this.session.act((app) => app.pause());
  }

  activate(particle: number): void {
    clearMessages();
    this.session.act((app) => app.pick(particle));
  }
}
