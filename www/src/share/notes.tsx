/** What the Share dialog says about its files and its QR code. */

import { render } from "preact";
import { failureOf } from "../simulator/failure";
import { showFailure, showNote } from "../state/messages";
import { $, show } from "../widgets/dom";
import { InlineFailure } from "../widgets/messages";

function isDialogOpen(): boolean {
  return $<HTMLDialogElement>("share-dialog").open;
}

export function showExportState(text: string): void {
  const line = $("export-state");
  line.classList.remove("bad");
  render(isDialogOpen() && text !== "" ? text : null, line);
  if (!isDialogOpen()) showNote(text);
  else if (text !== "") line.scrollIntoView({ block: "nearest" });
}

/** The page's own place for errors lies behind the dialog. */
export function showExportFailure(error: unknown): void {
  const line = $("export-state");
  if (!isDialogOpen()) showFailure(error);
  else if (failureOf(error).kind === "cancelled") showExportState("Cancelled. Nothing was saved.");
  else {
    line.classList.add("bad");
    render(<InlineFailure error={error} />, line);
    line.scrollIntoView({ block: "nearest" });
  }
}

/** A note takes the place of the code. */
export function showQrNote(note: string | { error: unknown } | null): void {
  const isFailure = typeof note === "object" && note !== null;
  render(isFailure ? <InlineFailure error={note.error} /> : note, $("qr-note"));
  show($("qr-note"), note !== null);
  show($("qr-enlarge"), note === null);
}
