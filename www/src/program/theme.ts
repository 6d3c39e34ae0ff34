/** The editor's look. It stands in a shadow root, which the page's styles reach only through their variables. */

import { EditorView } from "@codemirror/view";

const MONOSPACE = 'ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace';

export const theme = EditorView.theme({
  "&": { fontSize: "var(--code-size)", color: "var(--ink)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: MONOSPACE, lineHeight: "1.5" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters": { color: "var(--quiet)", background: "none", border: "none" },
  ".cm-keyword": { color: "var(--accent)", fontWeight: "600" },
  ".cm-number": { color: "var(--good)" },
  ".cm-label": { fontWeight: "600" },
  ".cm-comment": { color: "var(--quiet)" },
  ".cm-lit": { background: "var(--lit)", boxShadow: "inset 3px 0 var(--lit-edge)" },
  ".cm-fault": { background: "color-mix(in srgb, var(--bad) 12%, transparent)", boxShadow: "inset 3px 0 var(--bad)" },
  ".cm-failed": { textDecoration: "underline dotted var(--bad) 2px", textUnderlineOffset: "3px" },
  ".cm-verdict": {
    width: "fit-content",
    margin: "0 0.5em 0 1.6em",
    padding: "0 0.5em",
    font: "0.95em/1.6 Inter, system-ui, sans-serif",
    whiteSpace: "normal",
    background: "var(--wash)",
    borderRadius: "0.4em",
  },
  ".cm-verdict.fits": { color: "var(--good)", fontWeight: "600" },
  ".cm-verdict.fault": { color: "var(--bad)", fontWeight: "600" },
  ".cm-hunt": { display: "block", width: "1.6em", color: "var(--accent)", textAlign: "center", cursor: "pointer" },
  ".cm-tooltip": {
    maxWidth: "min(26rem, 90vw)",
    fontFamily: "Inter, system-ui, sans-serif",
    background: "var(--paper)",
    border: "1px solid var(--edge)",
    borderRadius: "0.4em",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: MONOSPACE, borderRadius: "inherit" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { color: "var(--ink)", background: "var(--accent-wash)" },
  ".cm-help": { padding: "0.3em 0.5em", whiteSpace: "normal" },
  ".cm-help code": { fontFamily: MONOSPACE, fontWeight: "600" },
});
