/** The Share dialog. Its first act, copying the link, must happen within the click, so it is not loaded on demand. */

import type { Page } from "../page";
import { addressOf } from "../saved/address";
import { $, count, onClick, setAttribute, setText } from "../widgets/dom";
import { failedToLoad, showNote } from "../widgets/messages";
import { copy } from "./clipboard";

const LOCAL = /^(localhost|127\..*|\[::1\]|)$/;

export function bindShare(page: Page): void {
  const { session } = page;
  const [dialog, link, embed] = [
    $<HTMLDialogElement>("share-dialog"),
    $<HTMLInputElement>("share-link"),
    $<HTMLInputElement>("share-embed"),
  ];
  const withExports = (use: (exports: typeof import("./exports")) => void): void =>
    void import("./exports").then(use, failedToLoad);
  const copyFrom = async (field: HTMLInputElement, what: string): Promise<void> => {
    const state = (await copy(field))
      ? `Copied ${what}.`
      : "The browser would not copy. The text is selected: copy it yourself.";
    const reach = LOCAL.test(location.hostname)
      ? " It names this computer, so others can open it only once the page is on a web server."
      : "";
    setText($("share-state"), state + reach);
  };
  const copyLink = (): Promise<void> => copyFrom(link, `the link to this run at step ${count(session.moment.heading)}`);

  onClick("share", () => {
    if (session.moment.editor) return showNote("Run the drawing first. Then the link holds it.");
    link.value = addressOf(session.app.link(false));
    if (session.moment.playing && !session.moment.seeking) session.act((app) => app.pause());
    const source = `${link.value}&embed=1`.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
    embed.value = `<iframe src="${source}" width="800" height="500" style="border:0;max-width:100%" title="Amoebot"></iframe>`;
    setAttribute($("qr-enlarge"), "aria-pressed", false);
    setText($("share-state"), "");
    dialog.showModal();
    void copyLink();
    withExports(({ showQr }) => showQr(link.value));
  });
  onClick("copy-link", copyLink);
  onClick("copy-embed", () => copyFrom(embed, "the iframe"));
  onClick("qr-enlarge", () => setAttribute($("qr-enlarge"), "aria-pressed", $("qr-enlarge").ariaPressed !== "true"));

  // The dialog closes, or it would cover the progress and its Cancel button.
  const exporting = (target: Element, use: (exports: typeof import("./exports")) => void): void =>
    target.addEventListener("click", () => {
      dialog.close();
      withExports(use);
    });
  for (const target of dialog.querySelectorAll<HTMLElement>("[data-picture]")) {
    exporting(target, (it) => it.savePicture(page, target.dataset.picture ?? "", $<HTMLInputElement>("strip").checked));
  }
  for (const target of dialog.querySelectorAll<HTMLElement>("[data-metrics]")) {
    exporting(target, (it) => it.saveMetrics(session, target.dataset.metrics ?? ""));
  }
  exporting($("save"), (it) => it.saveScenario(session));
  exporting($("video"), (it) => it.saveVideo(session));
}
