/** The side panel and its tabs. */

import type { Page } from "../page";
import { showFailure } from "../state/messages";
import { shownTab } from "../state/queries";
import { TABS, type Tab } from "../state/state";
import type { Store } from "../state/store";
import { closePanel, openTab } from "../state/transitions";
import { watch } from "../state/watch";
import { $, onClick, setAttribute, show } from "../widgets/dom";
import { type OnDemand, onDemand } from "../widgets/on-demand";

export function focusTab(store: Store, tab: Tab): void {
  store.update(openTab(tab));
  $(`tab-${tab}`).focus();
}

function showPanel(shown: Tab | null): void {
  const hadFocus = $("panel").contains(document.activeElement);
  show($("panel"), shown !== null);
  setAttribute($("explore"), "aria-expanded", shown !== null);
  if (shown === null) {
    if (hadFocus) $("explore").focus();
    return;
  }
  for (const tab of TABS) {
    show($(tab), tab === shown);
    setAttribute($(`tab-${tab}`), "aria-selected", tab === shown);
    $(`tab-${tab}`).tabIndex = tab === shown ? 0 : -1;
  }
}

/** A tab's code is loaded when it is first opened. Until that is there, the tab's controls would do nothing. */
function loadTab(tab: Tab, code: OnDemand<unknown>): void {
  $(tab).inert = !code.isLoaded;
  code.load().then(() => {
    $(tab).inert = false;
  }, showFailure);
}

export function bindPanel({ store, lessons }: Page): void {
  const code: Partial<Record<Tab, OnDemand<unknown>>> = {
    learn: lessons,
    proof: onDemand(
      () => import("./proof"),
      ({ bindProof }) => bindProof(store),
    ),
    lab: onDemand(
      () => import("./lab"),
      ({ bindLab }) => bindLab(store),
    ),
  };
  watch(
    () => shownTab(store.state),
    (tab) => {
      showPanel(tab);
      if (tab && code[tab]) loadTab(tab, code[tab]);
    },
  );

  onClick("explore", () => {
    const { isPanelOpen, tab } = store.state.layout;
    if (isPanelOpen) store.update(closePanel);
    else focusTab(store, tab);
  });
  onClick("close-panel", () => store.update(closePanel));
  onClick("to-learn", () => focusTab(store, "learn"));
  onClick("perimeter", () => store.update(openTab("proof")));
  for (const tab of TABS) onClick(`tab-${tab}`, () => store.update(openTab(tab)));
  $("tabs").addEventListener("keydown", (event) => {
    const index = TABS.indexOf(store.state.layout.tab);
    const next = { ArrowRight: (index + 1) % TABS.length, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    focusTab(store, TABS.at(next) ?? "setup");
  });
}
