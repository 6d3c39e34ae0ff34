/** The address bar holds the scenario. A new run is a new history entry; moving in time only rewrites it. */

import type { Opened } from "../../pkg/web";
import type { Session } from "../simulator/session";

/** Safari throws after 100 history calls in 30 seconds, so writes wait for a lull. */
const LULL_MS = 350;

/** The page's own address with `fragment`. */
export function addressOf(fragment: string): string {
  return location.href.split(/[?#]/, 1)[0] + fragment;
}

/** What the address bar says. People also type the keys after `?`. */
export function linkInAddress(): string {
  return location.search + (location.hash || "#");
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

  constructor(
    private readonly session: Session,
    private readonly opened: (opened: Opened) => void,
  ) {
    session.on("leaving", () => {
      if (!session.inPlace) this.write("replaceState");
      // The next run is the stop's only if the lesson says so.
      this.lesson = null;
    });
    session.on("run", () => {
      this.refused = false;
      this.write(session.inPlace ? "replaceState" : "pushState");
    });
    session.on("moment", () => this.writeSoon());
    addEventListener("hashchange", () => this.read());
  }

  /** Takes up the link that the session began with. Reading a refused one again shows why, with any ways on. */
  begin(): void {
    if (this.session.first) this.adopt(this.session.first);
    else this.read();
    this.touch();
  }

  private read(): void {
    this.known = location.hash;
    this.refused = !this.session.replacing(() => this.session.open(linkInAddress(), (opened) => this.adopt(opened)));
  }

  private adopt(opened: Opened): void {
    [this.embed, this.lesson] = [opened.embed, opened.lesson];
    this.opened(opened);
  }

  /** Rewrites the entry, for a change that the session does not know of. */
  touch(): void {
    this.write("replaceState");
  }

  private writeSoon(): void {
    const { generation, moment, resting } = this.session;
    // Under `hand` even a turn that changes none of the counts changes the link.
    const turns = this.session.setup.byHand && resting ? this.session.app.link(false).length : 0;
    const state = resting ? `${generation} ${moment.steps} ${moment.last?.by} ${turns}` : "";
    if (state === this.written) return;
    this.written = state;
    clearTimeout(this.timer);
    if (resting) this.timer = window.setTimeout(() => this.touch(), LULL_MS);
  }

  private write(method: "pushState" | "replaceState"): void {
    if (this.refused || location.hash !== this.known) return;
    const pageKeys = (this.embed ? "&embed=1" : "") + (this.lesson ? `&lesson=${encodeURI(this.lesson)}` : "");
    const fragment = this.session.app.link(false) + pageKeys;
    if (fragment === this.known) return;
    try {
      // An embedded page must not fill its host's history.
      history[this.embed ? "replaceState" : method](null, "", fragment);
      this.known = location.hash;
    } catch {
      // Too often or too long for this browser. The next change tries again, and Share never depends on it.
    }
  }
}
