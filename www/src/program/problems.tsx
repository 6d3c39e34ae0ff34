/** A text's errors and warnings: underlined in it, and listed under it for whoever cannot hover. */

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { type JSX, render } from "preact";
import { $ } from "../widgets/dom";
import { withCode } from "../widgets/parts";
import { analysisOf, diagnosticOf } from "./language";

export function showProblems(view: EditorView): void {
  const { doc } = view.state;
  const within = (at: number): number => Math.min(at, doc.length);
  const found = analysisOf(doc).problems.map((it) => diagnosticOf({ ...it, from: within(it.from), to: within(it.to) }));
  view.dispatch(setDiagnostics(view.state, found));

  // The places hold only for the text that they were found in.
  const ifUnchanged = (action: () => void) => (): void => {
    if (view.state.doc !== doc) return;
    action();
    view.focus();
  };
  const item = ({ from, to, severity, message, actions = [] }: Diagnostic, index: number): JSX.Element => {
    const isError = severity === "error";
    const go = ifUnchanged(() => view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true }));
    return (
      <li key={index}>
        <button type="button" class={isError ? "link bad" : "link"} onClick={go}>
          Line {doc.lineAt(from).number}
        </button>
        {isError ? " " : " Warning: "}
        {withCode(message)}{" "}
        {actions.map(({ name, apply }) => (
          <button key={name} type="button" class="link" onClick={ifUnchanged(() => apply(view, from, to))}>
            {name}
          </button>
        ))}
      </li>
    );
  };
  render(found.map(item), $("problems"));
  // The list has just taken room from the text.
  if (view.hasFocus) view.dispatch({ scrollIntoView: true });
}
