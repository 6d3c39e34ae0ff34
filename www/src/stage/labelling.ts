/** Placing labels: while it is on, choosing a node asks for its text. */

import type { Page } from "../page";
import { $, onClick, onSubmit, show } from "../widgets/dom";

/** Returns the function that switches it on. */
export function bindLabelling({ session, choosers, panel }: Page): () => void {
  const [dialog, field] = [$<HTMLDialogElement>("label-dialog"), $<HTMLInputElement>("label-text")];
  let node: [number, number] = [0, 0];
  const ask = (x: number, y: number): void => {
    node = [x, y];
    field.value = session.app.labelAt(x, y) ?? "";
    show($("remove-label"), field.value !== "");
    dialog.showModal();
    field.select();
    field.focus();
  };
  const write = (text: string): void => {
    dialog.close();
    session.act((app) => app.setLabel(...node, text));
  };
  const stop = (): void => {
    choosers.delete(ask);
    show($("labelling"), false);
  };
  onSubmit($("label-form"), () => write(field.value));
  onClick("remove-label", () => write(""));
  onClick("labelling-off", stop);
  session.on("run", stop);
  return () => {
    session.act((app) => app.pause());
    if (panel.shown === "setup") panel.close();
    choosers.add(ask);
    show($("labelling"), true);
    $("labelling-off").focus();
  };
}
