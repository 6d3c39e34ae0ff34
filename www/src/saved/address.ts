/** The address bar holds the scenario. A new run is a new history entry; moving in time only rewrites it. */

import { addressLink } from "../state/links";
import { isStopped } from "../state/messages";
import { isResting } from "../state/run";
import type { State } from "../state/state";
import type { Store } from "../state/store";
import { watch } from "../state/watch";
import { throttled } from "../widgets/throttle";

/** Safari throws after 100 history calls in 30 seconds, so writes wait for a lull. */
const LULL_MS = 350;
const PLAYING_MS = 500;

/** The page's own address with `fragment`. */
export function addressOf(fragment: string): string {
  return location.href.split(/[?#]/, 1)[0] + fragment;
}

/** What the address bar says, or the step that its run had reached. People also type the keys after `?`. */
function linkInAddress(): string {
  const reached: unknown = history.state?.reached;
  return typeof reached === "string" ? reached : location.search + (location.hash || "#");
}

export class Address {
  /** The fragment as last written or read. Any other means that the user has navigated. */
  private known = location.hash;
  /** The address names something that is not open, such as a link that was refused. It stays until the user moves on. */
  private isHeld = true;
  private timer = 0;

  constructor(private readonly store: Store) {
    store.follow((now, before) => this.follow(now, before));
    const noteStep = throttled(() => isResting(store.moment) || this.write(store.state, "reached"), PLAYING_MS);
    watch(
      () => `${isResting(store.moment)} ${store.moment.steps}`,
      () => {
        if (!isResting(store.moment)) noteStep();
        this.rewriteSoon();
      },
    );
    addEventListener("hashchange", () => this.read());
    // A phone may end a hidden tab without any further event.
    document.addEventListener("visibilitychange", () => document.hidden && this.write(store.state, "replace"));
  }

  /** Opens the link in the address bar, and returns whether it could. */
  read(): boolean {
    this.known = location.hash;
    this.isHeld = true;
    return this.store.request({ source: { kind: "followed", link: linkInAddress() }, entry: "replace" });
  }

  private follow(now: State, before: State): void {
    if (now.run !== before.run) {
      const { entry } = now.run.origin;
      // Back must lead to the step that the old run had reached.
      if (entry === "push") this.write(before, "replace");
      this.isHeld = entry === "keep";
      if (entry !== "keep") this.write(now, entry);
    } else if (now.mode !== before.mode && !this.store.isWaiting) {
      this.isHeld = false;
    }
    this.rewriteSoon();
  }

  private rewriteSoon(): void {
    clearTimeout(this.timer);
    if (!isResting(this.store.moment)) return;
    this.timer = window.setTimeout(() => this.write(this.store.state, "replace"), LULL_MS);
  }

  /** A run under way keeps its step in the entry's state, since a browser lists every address among its visits. */
  private write(state: State, way: "push" | "replace" | "reached"): void {
    if (this.isHeld || location.hash !== this.known || isStopped()) return;
    const fragment = addressLink(state);
    const isNew = fragment !== this.known;
    try {
      if (way === "reached") history.replaceState({ reached: fragment }, "");
      // An embedded page must not fill its host's history.
      else if (way === "push" && isNew && !state.layout.isEmbedded) history.pushState(null, "", fragment);
      else if (isNew || history.state) history.replaceState(null, "", fragment);
      this.known = location.hash;
    } catch {
      // The call came too often, or the link is too long for this browser. The next change tries again.
    }
  }
}
