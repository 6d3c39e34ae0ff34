/** What a lesson does to the page, and undoing it afterwards. */

import type { Opened } from "../../pkg/web";
import type { Page } from "../page";
import { storyFor } from "./captions";
import type { Stop } from "./file";

export class Staging {
  /** What the user had before the lesson. */
  private before: { link: string; layers: string } | null = null;

  constructor(private readonly page: Page) {}

  /** Remembers the run to come back to. A lesson that was reached by link leads to the default one. */
  begin(byLink: boolean): void {
    const { session, look } = this.page;
    const usual = session.catalogue.layers.filter((it) => it.on).map((it) => it.name);
    const layers = byLink ? usual.join() : look.chosenLayers;
    this.before ??= { link: byLink ? "#" : session.app.link(false) + session.app.viewKeys(layers, false), layers };
  }

  /** Puts the simulator in the stop's state, or with `keepRun` only adds to what a link has opened. `key` is for the address bar. */
  show(stop: Stop, key: string | null, keepRun = false): boolean {
    const { session, address, look, hand, caption } = this.page;
    const point = (opened?: Opened): void => {
      const { app } = session;
      const { selected, focus } = app.moment();
      address.lesson = key;
      app.select(selected ?? stop.select);
      app.setFocus(false, focus.trail || stop.trail, focus.eye || stop.eye);
      app.setSpotlight(stop.labels);
      // The gold ring would give answers away, and only full captions explain it.
      const hasRing = (stop.captions ?? "full") === "full" && !stop.task?.run && !stop.task?.options;
      const isShown = (layer: string): boolean => layer !== "retiring" || hasRing;
      const layers = opened ? (opened.layers ?? this.before?.layers ?? "") : look.chosenLayers;
      look.choose(layers.split(",").filter(isShown).join());
    };
    caption.story = storyFor(stop.captions);
    const opened = keepRun ? session.act(() => point()) : session.open(stop.link, point);
    const known = session.catalogue.layers.map((layer) => layer.name);
    look.lend(
      "lesson",
      stop.layers.filter((layer) => known.includes(layer)),
    );
    hand.set(stop.hand);
    return opened;
  }

  /** With `goBack` the user's own run returns, so that no broken rule or fixed start is left behind. */
  end(goBack: boolean): void {
    const { session, address, look, hand, caption } = this.page;
    const { before } = this;
    if (!before) return;
    this.before = null;
    caption.story = null;
    look.lend("lesson", []);
    hand.set(!goBack && session.setup.byHand);
    session.act((app) => app.setSpotlight([]));
    if (goBack) address.go(before.link);
  }
}
