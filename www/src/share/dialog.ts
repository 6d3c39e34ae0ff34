/** The Share dialog. Its first act, copying the link, must happen within the click, so it is not loaded on demand. */

import type { Page } from "../page";
import { addressOf } from "../saved/address";
import { $, count, onClick, setAttribute, setText, show } from "../widgets/dom";
import { failedToLoad, showNote } from "../widgets/messages";
import { copy } from "./clipboard";

const LOCAL = /^(localhost|127\..*|\[::1\]|)$/;

const field = (id: string): HTMLInputElement => $<HTMLInputElement>(id);
const withExports = (use: (exports: typeof import("./exports")) => void): void =>
  void import("./exports").then(use, failedToLoad);

async function copyFrom(id: string, what: string): Promise<void> {
  const state = (await copy(field(id)))
    ? `Copied ${what}.`
    : "The browser would not copy. The text is selected: copy it yourself.";
  const reach = LOCAL.test(location.hostname)
    ? " It names this computer, so others can open it only once the page is on a web server."
    : "";
  setText($("share-state"), state + reach);
}

function showLink(fragment: string): void {
  field("share-link").value = addressOf(fragment);
  withExports(({ showQr }) => showQr(addressOf(fragment)));
}

/** What the link on show is to. */
let subject = "";

function open(fragment: string, what: string, isMoment: boolean): void {
  subject = `the link to ${what}`;
  setText($("share-title"), isMoment ? "Share this moment" : "Share this lesson");
  for (const id of ["share-state", "export-state"]) setText($(id), "");
  show($("share-moment"), isMoment);
  setAttribute($("qr-enlarge"), "aria-pressed", false);
  showLink(fragment);
  $<HTMLDialogElement>("share-dialog").showModal();
  void copyFrom("share-link", subject);
}

export function shareLesson(key: string): void {
  open(`#v=1&lesson=${key}`, "this lesson", false);
}

export function bindShare(page: Page): void {
  const { session, address } = page;
  const showEmbed = (): void => {
    const source = addressOf(`${address.picture()}&embed=1`).replaceAll("&", "&amp;").replaceAll('"', "&quot;");
    field("share-embed").value =
      `<iframe src="${source}" width="800" height="500" style="border:0;max-width:100%" title="Amoebot"></iframe>`;
  };
  onClick("share", () => {
    if (session.moment.editor) return showNote("Run the drawing first. Then the link holds it.");
    if (session.moment.playing && !session.moment.seeking) session.act((app) => app.pause());
    field("share-note").value = session.moment.note;
    showEmbed();
    open(
      address.shared,
      `${address.lesson ? "this lesson and " : ""}this run at step ${count(session.moment.heading)}`,
      true,
    );
  });
  onClick("share-too", () => $("share").click());
  $("share-note").addEventListener("input", () => {
    session.act((app) => app.annotate("note", field("share-note").value));
    showLink(address.shared);
    showEmbed();
    setText($("share-state"), "The link has changed. Copy it again.");
  });
  onClick("copy-link", () => copyFrom("share-link", subject));
  onClick("copy-embed", () => copyFrom("share-embed", "the iframe"));
  onClick("qr-enlarge", () => setAttribute($("qr-enlarge"), "aria-pressed", $("qr-enlarge").ariaPressed !== "true"));
  field("strip").checked = false;
  $("strip").addEventListener("change", () => show($("strip-options"), field("strip").checked));
  for (const target of document.querySelectorAll<HTMLElement>("[data-export]"))
    target.addEventListener("click", () => withExports(({ save }) => save(page, target.dataset.export ?? "")));
  $("full-page").addEventListener("focus", () => setAttribute($("full-page"), "href", address.shared));
  $("full-page").addEventListener("pointerdown", () => setAttribute($("full-page"), "href", address.shared));
  session.forEachRun(() => setAttribute($("full-page"), "href", session.app.link(false)));
}
