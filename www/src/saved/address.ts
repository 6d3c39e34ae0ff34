/** The address bar holds the scenario. A new run is a new history entry; moving in time only rewrites it. */

import type { Opened } from "../../pkg/web";
import type { Session } from "../simulator/session";
import type { Look } from "../stage/look";
import { throttled } from "../widgets/throttle";

/** Safari throws after 100 history calls in 30 seconds, so writes wait for a lull. */
const LULL_MS = 350;
const PLAYING_MS = 500;

/** The page's own address with `fragment`. */
export function addressOf(fragment: string): string {
  return location.href.split(/[?#]/, 1)[0] + fragment;
}

/** What the address bar says, or the step that its run had reached. People also type the keys after `?`. */
export function linkInAddress(): string {
  const reached: unknown = history.state?.reached;
  return typeof reached === "string" ? reached : location.search + (location.hash || "#");
}

export class Address {
  /** The lesson stop that is open, if one is. */
  lesson: string | null = null;
  private embed = false;
  /** The fragment as last written or read. Any other means that the user has navigated. */
  private known = location.hash;
  /** The address is one that could not be opened, and stays until the user moves on. */
  private refused = false;
  private timer = 0;
  private written = "";
  private readonly noteStep = throttled(() => this.session.resting || this.write("reached"), PLAYING_MS);

  constructor(
    private readonly session: Session,
    private readonly look: Look,
    private readonly opened: (opened: Opened) => void,
  ) {
    session.on("leaving", () => session.inPlace || this.touch());
    session.on("run", () => {
      this.refused = false;
      this.write(session.inPlace ? "replace" : "push");
    });
    session.on("moment", () => this.writeSoon());
    addEventListener("hashchange", () => this.read());
    // A phone may end a hidden tab without any further event.
    document.addEventListener("visibilitychange", () => document.hidden && this.touch());
  }

  /** Takes up the link that the session began with. Reading a refused one again shows why, with any ways on. */
  begin(): void {
    if (this.session.first) this.adopt(this.session.first);
    else this.read();
    this.touch();
  }

  /** Opens a link as if it were followed. */
  go(link: string): boolean {
    return this.session.open(link, (opened) => this.adopt(opened));
  }

  /** The link to what is on the screen, the open lesson included. */
  get shared(): string {
    return this.lesson ? this.link(this.look.chosenLayers) : this.link(this.look.layers);
  }

  /** The link to the picture alone, which opens no lesson. `atEnd` is for what covers the whole run. */
  picture(atEnd = false): string {
    const { app } = this.session;
    return app.link(atEnd) + app.viewKeys(this.look.layers, true);
  }

  /** Rewrites the entry, for a change that the session does not know of. */
  touch(): void {
    this.write("replace");
  }

  private link(layers: string): string {
    const { app } = this.session;
    return app.link(false) + app.viewKeys(layers, false) + (this.lesson ? `&lesson=${this.lesson}` : "");
  }

  private read(): void {
    this.known = location.hash;
    this.refused = !this.session.replacing(() => this.go(linkInAddress()));
  }

  private adopt(opened: Opened): void {
    [this.embed, this.lesson] = [opened.embed, opened.lesson && encodeURI(opened.lesson)];
    this.look.choose(opened.layers);
    this.opened(opened);
  }

  private writeSoon(): void {
    const { app, generation, moment, resting, setup } = this.session;
    if (!resting) this.noteStep();
    // Under `hand` even a turn that changes none of the counts changes the link.
    const turns = setup.byHand && resting ? app.link(false).length : 0;
    const view = resting ? app.viewKeys(this.look.chosenLayers, false) : "";
    const state = resting ? `${generation} ${moment.steps} ${moment.last?.by} ${turns} ${view}` : "";
    if (state === this.written) return;
    this.written = state;
    clearTimeout(this.timer);
    if (resting) this.timer = window.setTimeout(() => this.touch(), LULL_MS);
  }

  /** A run under way keeps its step in the entry's state, since a browser lists every address among its visits. */
  private write(way: "push" | "replace" | "reached"): void {
    if (this.refused || location.hash !== this.known) return;
    const fragment = this.link(this.look.chosenLayers) + (this.embed ? "&embed=1" : "");
    const isNew = fragment !== this.known;
    try {
      if (way === "reached") history.replaceState({ reached: fragment }, "");
      // An embedded page must not fill its host's history.
      else if (way === "push" && isNew && !this.embed) history.pushState(null, "", fragment);
      else if (isNew || history.state) history.replaceState(null, "", fragment);
      this.known = location.hash;
    } catch {
      // Too often or too long for this browser. The next change tries again, and Share never depends on it.
    }
  }
}
