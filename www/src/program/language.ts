/** The rule language in CodeMirror. Whatever is known about a text comes from Rust. */

import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { indentService } from "@codemirror/language";
import type { Diagnostic } from "@codemirror/lint";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import { type Analysis, analyse, type Problem, pieces, type Word, words } from "../../pkg/assist";
import { el } from "../widgets/dom";

let latest: [Text, Analysis] | undefined;
let builtIn: Word[] | undefined;
/** Those of the last text that had any, since a text being typed often cannot be read at all. */
let declared: Word[] = [];

export function analysisOf(doc: Text): Analysis {
  if (latest?.[0] !== doc) latest = [doc, analyse(doc.toString())];
  if (latest[1].names.length > 0) declared = latest[1].names;
  return latest[1];
}

export function diagnosticOf({ from, to, isError, message, mend }: Problem): Diagnostic {
  const apply = (view: EditorView, from: number, to: number): void =>
    view.dispatch({ changes: { from, to, insert: mend ?? "" }, userEvent: "input" });
  const actions = mend === null ? [] : [{ name: mend ? `Write ${mend}` : "Remove it", apply }];
  return { from, to, severity: isError ? "error" : "warning", message, actions };
}

function colours({ doc }: EditorState): DecorationSet {
  const shown = pieces(doc.toString()).filter(([, from, to]) => from < to && to <= doc.length);
  return Decoration.set(shown.map(([kind, from, to]) => Decoration.mark({ class: `cm-${kind}` }).range(from, to)));
}

/** The kinds of word that can follow the beginning of a line. */
function kindsAfter(before: string): Word["kind"][] {
  if (/#|^\s*title\s|^\s*(replace\s+)?(rule|var|param|let|measure|with|states)\s+$|\.\.$|\d\.$/.test(before)) return [];
  if (/^\s*(replace\s+)?$/.test(before)) return ["line"];
  if (/^\s*use\s/.test(before)) return ["program"];
  if (/^\s*states\s/.test(before)) return /,\s*$/.test(before) ? [] : ["colour"];
  if (/forms\(\s*$/.test(before)) return ["shape"];
  return before.endsWith(".")
    ? ["state", "variable", "member"]
    : ["state", "variable", "constant", "function", "value"];
}

function wordsOf(doc: Text, kinds: Word["kind"][]): Word[] {
  analysisOf(doc);
  builtIn ??= words();
  return [...declared, ...builtIn].filter((word) => kinds.includes(word.kind));
}

function help({ form, meaning }: Word): HTMLElement {
  return el("div", { class: "cm-help" }, el("code", {}, form), el("div", {}, meaning));
}

function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const line = state.doc.lineAt(pos);
  const typed = line.text.slice(0, pos - line.from);
  const before = typed.slice(0, typed.length - (/\w*$/.exec(typed.slice(-100))?.[0].length ?? 0));
  if (before === typed && !explicit && !before.endsWith(".")) return null;
  const known = wordsOf(state.doc, kindsAfter(before));
  // After a finished word, Enter must begin a new line.
  if (!explicit && known.some((word) => before + word.text === typed)) return null;
  const options = known.map((word) => ({ label: word.text, ...(word.form && { info: () => help(word) }) }));
  return { from: line.from + before.length, options };
}

function explain({ state }: EditorView, pos: number): Tooltip | null {
  const range = state.wordAt(pos);
  const line = state.doc.lineAt(pos);
  if (!range) return null;
  const text = state.sliceDoc(range.from, range.to);
  const before = state.sliceDoc(line.from, range.from);
  if (/#|^\s*(title|rule)\s/.test(before)) return null;
  const elsewhere: Word["kind"][] = ["state", "variable", "constant", "function", "value", "line"];
  const word = [kindsAfter(before), elsewhere].flatMap((it) => wordsOf(state.doc, it)).find((it) => it.text === text);
  if (!word?.form && !word?.meaning) return null;
  return { pos: range.from, end: range.to, above: true, create: () => ({ dom: help(word) }) };
}

/** A rule's clauses stand under it. */
const indentation = indentService.of((context, pos) =>
  /^\s*(rule|replace rule|when|with|and|or)\b|^\s+let\b/.test(context.lineAt(pos, -1).text) ? 2 : 0,
);

export const language: Extension = [
  EditorView.decorations.compute(["doc"], colours),
  EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
  autocompletion({ override: [complete], icons: false }),
  hoverTooltip(explain),
  indentation,
];
