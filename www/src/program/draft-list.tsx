/** The dialog that lists the drafts in this browser. */

import { type JSX, render } from "preact";
import { allDrafts, type Draft } from "../saved/drafts";
import { $ } from "../widgets/dom";
import { counted } from "../widgets/numbers";
import { DraftItem } from "../widgets/parts";

export function titleOf(text: string): string {
  return /^\s*title[ \t]+([^#\n]*)/m.exec(text)?.[1]?.trim() || "Untitled";
}

export function showDrafts(open: (draft: Draft) => void): void {
  const dialog = $<HTMLDialogElement>("drafts-dialog");
  const item = (draft: Draft): JSX.Element => {
    const when = new Date(draft.at).toLocaleString("en", { dateStyle: "medium", timeStyle: "medium" });
    const lines = counted(draft.text.trimEnd().split("\n").length, "line");
    const onOpen = (): void => {
      dialog.close();
      open(draft);
    };
    // A draft that was deleted and then typed in again is a new item, and no longer struck out.
    return (
      <DraftItem key={`${draft.id} ${draft.at}`} draft={draft} shelf="draft" onOpen={onOpen}>
        <strong>{titleOf(draft.text)}</strong>
        <small>{`${when}, ${lines}`}</small>
      </DraftItem>
    );
  };
  const items = allDrafts().map(item);
  render(items.length > 0 ? items : <li>There are none yet.</li>, $("draft-list"));
  dialog.showModal();
}
