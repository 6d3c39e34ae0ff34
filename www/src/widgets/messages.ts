/** Errors, which stay until they are dealt with, and notes. */

import { $, button, el } from "./dom";

export type Remedy = [label: string, action: () => void];

let fatal = false;

function fill(id: string, text: string, remedies: Remedy[]): void {
  if (fatal) return;
  const box = $(id);
  const dismiss = button("✕", () => dismissMessage(id), { class: "icon", "aria-label": "Dismiss" });
  box.hidden = false;
  box.replaceChildren(el("p", {}, text), dismiss);
  if (remedies.length > 0) box.append(el("div", { class: "buttons" }, ...remedies.map((it) => button(...it))));
}

function dismissMessage(id: string): void {
  if (fatal) return;
  $(id).hidden = true;
  $(id).replaceChildren();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function showError(error: unknown, remedies: Remedy[] = []): void {
  // A dialog would cover the message.
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  fill("alert", messageOf(error), remedies);
}

export function showNote(text: string, remedies: Remedy[] = []): void {
  if (text) fill("note", text, remedies);
}

export function clearError(): void {
  dismissMessage("alert");
}

export function clearMessages(): void {
  clearError();
  dismissMessage("note");
}

/** The last word: nothing works any more, so nothing may replace it. */
export function showFatal(text: string): void {
  showError(text, [["Reload", () => location.reload()]]);
  fatal = true;
  $("loading").hidden = true;
}

export function hasFailed(): boolean {
  return fatal;
}

export function failedToLoad(): void {
  showError("That part of the page could not be loaded. Check the connection and reload.", [
    ["Reload", () => location.reload()],
  ]);
}
