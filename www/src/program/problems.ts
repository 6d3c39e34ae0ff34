/** A text's errors and warnings: underlined in it, and listed under it for whoever cannot hover. */

import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { $, button, el, withCode } from "../widgets/dom";
import { analysisOf, diagnosticOf } from "./language";

export function showProblems(view: EditorView): void {
  const { doc } = view.state;
  const within = (at: number): number => Math.min(at, doc.length);
  const found = analysisOf(doc).problems.map((it) => diagnosticOf({ ...it, from: within(it.from), to: within(it.to) }));
  view.dispatch(setDiagnostics(view.state, found));
  const items = found.map(({ from, to, severity, message, actions = [] }) => {
    // The places hold only for the text that they were found in.
    const ifUnchanged = (action: () => void) => (): void => {
      if (view.state.doc !== doc) return;
      action();
      view.focus();
    };
    const go = ifUnchanged(() => view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true }));
    const place = button(`Line ${doc.lineAt(from).number}`, go, { class: severity === "error" ? "link bad" : "link" });
    const mends = actions.map(({ name, apply }) =>
      button(
        name,
        ifUnchanged(() => apply(view, from, to)),
        { class: "link" },
      ),
    );
    return el("li", {}, place, severity === "error" ? " " : " Warning: ", ...withCode(message), " ", ...mends);
  });
  $("problems").replaceChildren(...items);
  // The list has just taken room from the text.
  if (view.hasFocus) view.dispatch({ scrollIntoView: true });
}
