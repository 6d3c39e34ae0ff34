/** Placing labels: while that is on, choosing a node asks for its text. */

import { withLabel } from "../../pkg/web";
import { showFailure } from "../state/messages";
import { shownTab } from "../state/queries";
import type { Store } from "../state/store";
import { beginChoosingNodes, closePanel, leave, setView } from "../state/transitions";
import { watch } from "../state/watch";
import { $, onClick, onSubmit, show } from "../widgets/dom";

/** The node that the dialog is about. */
let node = { x: 0, y: 0 };

export function beginLabelling(store: Store): void {
  $<HTMLDialogElement>("share-dialog").close();
  store.run.act((playback) => playback.pause());
  if (shownTab(store.state) === "setup") store.update(closePanel);
  store.update(beginChoosingNodes("labelling"));
  $("labelling-off").focus();
}

export function askForLabel(store: Store, x: number, y: number): void {
  const field = $<HTMLInputElement>("label-text");
  const [text = ""] = store.state.view.labels.find((label) => label[1] === x && label[2] === y) ?? [];
  node = { x, y };
  field.value = text;
  show($("remove-label"), text !== "");
  $<HTMLDialogElement>("label-dialog").showModal();
  field.select();
  field.focus();
}

export function bindLabelling(store: Store): void {
  const write = (text: string): void => {
    $<HTMLDialogElement>("label-dialog").close();
    try {
      store.update(setView({ labels: withLabel(store.state.view.labels, node.x, node.y, text) }));
    } catch (error) {
      showFailure(error);
    }
  };
  onSubmit($("label-form"), () => write($<HTMLInputElement>("label-text").value));
  onClick("remove-label", () => write(""));
  for (const id of ["add-labels", "share-labels"]) onClick(id, () => beginLabelling(store));
  for (const kind of ["labelling", "marking"] as const) {
    onClick(`${kind}-off`, () => store.update(leave(kind)));
    watch(
      () => store.state.mode.stage.kind === kind,
      (isOn) => show($(kind), isOn),
    );
  }
}
