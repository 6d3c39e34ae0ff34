/** The Share dialog. Its first act, copying the link, must happen within the click, so it is not loaded on demand. */

import { asNote } from "../../pkg/web";
import type { Page } from "../page";
import { addressOf } from "../saved/address";
import { imported } from "../simulator/failure";
import { sharedLink } from "../state/links";
import { showFailure, showNote } from "../state/messages";
import { drawingOf, lessonKey } from "../state/queries";
import { setView } from "../state/transitions";
import { watch } from "../state/watch";
import { $, onClick, setAttribute, setText, show } from "../widgets/dom";
import { count } from "../widgets/numbers";
import { copy } from "./clipboard";
import { showExportFailure, showExportState, showQrNote } from "./notes";

const LOCAL = /^(localhost|127\..*|\[::1\]|)$/;

const field = (id: string): HTMLInputElement => $<HTMLInputElement>(id);
const loadExports = (): Promise<typeof import("./exports")> => imported(import("./exports"));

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
  loadExports().then(
    ({ showQr }) => showQr(addressOf(fragment)),
    (error: unknown) => showQrNote({ error }),
  );
}

/** What the link on show is to. */
let subject = "";

function open(fragment: string, what: string, isMoment: boolean): void {
  subject = `the link to ${what}`;
  setText($("share-title"), isMoment ? "Share this moment" : "Share this lesson");
  setText($("share-state"), "");
  showExportState("");
  show($("share-moment"), isMoment);
  setAttribute($("qr-enlarge"), "aria-pressed", false);
  showLink(fragment);
  $<HTMLDialogElement>("share-dialog").showModal();
  void copyFrom("share-link", subject);
}

export function shareLesson(key: string): void {
  open(`#v=1&lesson=${key}`, "this lesson", false);
}

function showEmbed({ screen }: Page): void {
  const address = addressOf(`${screen.pictureLink()}&embed=1`);
  const source = address.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  field("share-embed").value =
    `<iframe src="${source}" width="800" height="500" style="border:0;max-width:100%" title="Amoebot"></iframe>`;
}

function shareMoment(page: Page): void {
  const { store } = page;
  if (drawingOf(store.state)) {
    showNote("Run the drawing first. Then the link holds it.");
    return;
  }
  if (!store.moment.seeking) store.run.stopPlaying();
  field("share-note").value = store.state.view.note;
  showEmbed(page);
  const lesson = lessonKey(store.state) === null ? "" : "this lesson and ";
  open(sharedLink(store.state), `${lesson}this run at step ${count(store.moment.heading)}`, true);
}

function changeNote(page: Page, text: string): void {
  const { store } = page;
  try {
    store.update(setView({ note: asNote(text) }));
  } catch (error) {
    showFailure(error);
  }
  showLink(sharedLink(store.state));
  showEmbed(page);
  setText($("share-state"), "The link has changed. Copy it again.");
}

export function bindShare(page: Page): void {
  const { store } = page;
  for (const id of ["share", "share-too"]) onClick(id, () => shareMoment(page));
  $("share-note").addEventListener("input", () => changeNote(page, field("share-note").value));
  onClick("copy-link", () => copyFrom("share-link", subject));
  onClick("copy-embed", () => copyFrom("share-embed", "the iframe"));
  onClick("qr-enlarge", () => setAttribute($("qr-enlarge"), "aria-pressed", $("qr-enlarge").ariaPressed !== "true"));
  field("strip").checked = false;
  $("strip").addEventListener("change", () => show($("strip-options"), field("strip").checked));
  for (const button of document.querySelectorAll<HTMLElement>("[data-export]")) {
    const kind = button.dataset.export ?? "";
    button.addEventListener("click", () =>
      loadExports().then(({ saveFile }) => saveFile(page, kind), showExportFailure),
    );
  }
  // An embedded page's link to the full one is brought up to date just before it can be followed.
  const updateFullPage = (): void => setAttribute($("full-page"), "href", sharedLink(store.state));
  $("full-page").addEventListener("focus", updateFullPage);
  $("full-page").addEventListener("pointerdown", updateFullPage);
  watch(() => store.run, updateFullPage);
}
