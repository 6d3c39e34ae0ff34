/** The dialog that lists the drafts in this browser. */

import { allDrafts, type Draft, deleteDraft, storeDraft } from "../saved/drafts";
import { $, button, counted, el } from "../widgets/dom";

export function titleOf(text: string): string {
  return /^\s*title[ \t]+([^#\n]*)/m.exec(text)?.[1]?.trim() || "Untitled";
}

export function showDrafts(open: (draft: Draft) => void): void {
  const dialog = $<HTMLDialogElement>("drafts-dialog");
  const item = (draft: Draft): HTMLElement => {
    const choose = button("", () => {
      dialog.close();
      open(draft);
    });
    const when = new Date(draft.at).toLocaleString("en", { dateStyle: "medium", timeStyle: "medium" });
    const lines = counted(draft.text.trimEnd().split("\n").length, "line");
    choose.append(el("strong", {}, titleOf(draft.text)), el("small", {}, `${when}, ${lines}`));
    const remove = button("Delete", () => {
      if (choose.disabled) storeDraft(draft);
      else deleteDraft(draft);
      choose.disabled = !choose.disabled;
      remove.textContent = choose.disabled ? "Restore" : "Delete";
    });
    return el("li", {}, choose, remove);
  };
  const items = allDrafts().map(item);
  $("draft-list").replaceChildren(...(items.length > 0 ? items : [el("li", {}, "There are none yet.")]));
  dialog.showModal();
}
