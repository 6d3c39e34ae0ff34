/** Shows the error and the note. */

import type { Signal } from "@preact/signals";
import { type JSX, render } from "preact";
import { failureOf } from "../simulator/failure";
import { alert, isStopped, type Message, note, RELOAD } from "../state/messages";
import { watch } from "../state/watch";
import { $, show } from "./dom";

function MessageBody({ message, dismiss }: { message: Message; dismiss: () => void }): JSX.Element {
  return (
    <>
      <p>{message.text}</p>
      <button type="button" class="icon" aria-label="Dismiss" onClick={dismiss}>
        ✕
      </button>
      {message.remedies.length > 0 && (
        <div class="buttons">
          {message.remedies.map(({ label, action }) => (
            <button key={label} type="button" onClick={() => action()}>
              {label}
            </button>
          ))}
        </div>
      )}
    </>
  );
}

function bindBox(box: HTMLElement, shown: Signal<Message | null>): void {
  const dismiss = (): void => {
    if (!isStopped()) shown.value = null;
  };
  watch(
    () => shown.value,
    (message) => {
      show(box, message !== null);
      // A screen reader announces only what is new in the page, so even the same message is built afresh.
      render(null, box);
      if (message) render(<MessageBody message={message} dismiss={dismiss} />, box);
    },
  );
}

export function bindMessages(): void {
  watch(
    () => alert.value,
    (message) => {
      // A dialog would cover the message.
      if (message) for (const dialog of document.querySelectorAll("dialog")) dialog.close();
    },
  );
  bindBox($("alert"), alert);
  bindBox($("note"), note);
}

/** A failure in a line of text, for a place that has no use for the page's alert. */
export function InlineFailure({ error }: { error: unknown }): JSX.Element {
  const { kind, message } = failureOf(error);
  if (kind !== "not-loaded") return <>{message}</>;
  return (
    <>
      {message}{" "}
      <button type="button" class="link" onClick={RELOAD.action}>
        {RELOAD.label}
      </button>
    </>
  );
}
