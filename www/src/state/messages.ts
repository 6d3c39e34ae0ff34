/** The error and the note on show. An error stays until it is dealt with. */

import { signal } from "@preact/signals";
import { failureOf } from "../simulator/failure";

/** A way on, offered as a button. */
export interface Remedy {
  label: string;
  action(): void;
}

export interface Message {
  text: string;
  remedies: Remedy[];
}

export const alert = signal<Message | null>(null);
export const note = signal<Message | null>(null);

export const RELOAD: Remedy = { label: "Reload", action: () => location.reload() };

let hasStopped = false;

/** Whether the simulator is beyond use. */
export function isStopped(): boolean {
  return hasStopped;
}

export function showError(text: string, remedies: Remedy[] = []): void {
  if (!hasStopped) alert.value = { text, remedies };
}

export function showNote(text: string, remedies: Remedy[] = []): void {
  if (text && !hasStopped) note.value = { text, remedies };
}

export function clearError(): void {
  if (!hasStopped) alert.value = null;
}

export function clearMessages(): void {
  clearError();
  note.value = null;
}

/** Nothing works any more, so nothing may replace this message. */
export function stopWith(text: string): void {
  showError(text, [RELOAD]);
  hasStopped = true;
}

/** Shows whatever was thrown in the way that suits its kind. */
export function showFailure(error: unknown, remedies: Remedy[] = []): void {
  const { kind, message } = failureOf(error);
  if (kind === "cancelled") return;
  if (kind === "crash")
    stopWith(`The simulator crashed (${message}). This is a bug. The address bar still holds the run.`);
  else showError(message, kind === "not-loaded" ? [RELOAD] : remedies);
}
