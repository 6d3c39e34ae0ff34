/** The tutorial and the language reference, from the docs. */

import reference from "../../../docs/language.md";
import tutorial from "../../../docs/tutorial.md";
import { $, el } from "../widgets/dom";

const PAGES: Record<string, string> = { "tutorial.md": tutorial, "language.md": reference };

function button(label: string, action: () => void, attributes: Record<string, string> = {}): HTMLButtonElement {
  const element = el("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

export function showManual(name: string, run: (program: string) => void): void {
  const dialog = $<HTMLDialogElement>("manual-dialog");
  const body = $("manual");
  // These are our own docs, which the build has turned into HTML.
  body.innerHTML = PAGES[name] ?? "";
  const heading = body.querySelector("h1");
  $("manual-title").textContent = heading?.textContent ?? "";
  heading?.remove();
  for (const link of body.querySelectorAll("a")) {
    const target = link.getAttribute("href") ?? "";
    const turn = (): void => showManual(target, run);
    link.replaceWith(target in PAGES ? button(link.text, turn, { class: "link" }) : link.text);
  }
  for (const code of body.querySelectorAll("code.language-amoebot")) {
    const tryIt = (): void => {
      dialog.close();
      run(code.textContent ?? "");
    };
    code.parentElement?.after(el("p", {}, button("Open it in the editor", tryIt)));
  }
  for (const scrolling of body.querySelectorAll("pre")) scrolling.tabIndex = 0;
  dialog.showModal();
  if (body.dataset.page !== name) body.scrollTop = 0;
  body.dataset.page = name;
}
