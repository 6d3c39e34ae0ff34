/** The side panel and its tabs. A tab's code is loaded when it is first opened. */

import { $, onClick, setAttribute, show } from "../widgets/dom";
import { failedToLoad } from "../widgets/messages";

const TABS = ["setup", "learn", "rules", "inspect", "proof", "lab"] as const;
export type Tab = (typeof TABS)[number];

export class Panel {
  private tab: Tab = "setup";
  private readonly listeners: (() => void)[] = [];
  private readonly loaders = new Map<Tab, () => Promise<unknown>>();

  constructor() {
    onClick("explore", () => (this.shown ? this.close() : this.open(this.tab, true)));
    onClick("close-panel", () => this.close());
    for (const tab of TABS) onClick(`tab-${tab}`, () => this.open(tab));
    $("tabs").addEventListener("keydown", (event) => {
      const index = TABS.indexOf(this.tab);
      const next = { ArrowRight: (index + 1) % TABS.length, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      this.open(TABS.at(next) ?? "setup", true);
    });
  }

  /** The tab in view. */
  get shown(): Tab | null {
    return $("panel").hidden ? null : this.tab;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  loadOnDemand(tab: Tab, loader: () => Promise<unknown>): void {
    this.loaders.set(tab, loader);
  }

  open(tab: Tab, focus = false): void {
    this.tab = tab;
    for (const each of TABS) {
      show($(each), each === tab);
      setAttribute($(`tab-${each}`), "aria-selected", each === tab);
      $(`tab-${each}`).tabIndex = each === tab ? 0 : -1;
    }
    this.setShown(true);
    if (focus) $(`tab-${tab}`).focus();
    const loader = this.loaders.get(tab);
    if (!loader) return;
    this.loaders.delete(tab);
    // Until its code is there, the tab's buttons would do nothing.
    $(tab).inert = true;
    loader().then(() => {
      $(tab).inert = false;
    }, failedToLoad);
  }

  close(): void {
    const hadFocus = $("panel").contains(document.activeElement);
    this.setShown(false);
    if (hadFocus) $("explore").focus();
  }

  private setShown(shown: boolean): void {
    show($("panel"), shown);
    setAttribute($("explore"), "aria-expanded", shown);
    for (const listener of this.listeners) listener();
  }
}
