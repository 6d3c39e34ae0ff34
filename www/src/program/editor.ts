/** The program editor: it keeps the text, its draft and the run in step. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import init, { cleaned, pack, writeOut } from "../../pkg/assist";
import wasmUrl from "../../pkg/assist.wasm?url";
import type { Source } from "../../pkg/web";
import type { Page } from "../page";
import { type Draft, loadDraft, revised, storeDraft } from "../saved/drafts";
import { store } from "../saved/storage";
import { wasmAt } from "../simulator/module";
import { $, asFileName, button, counted, download, el, onClick, setText, show } from "../widgets/dom";
import { showError, showNote } from "../widgets/messages";
import { markViews, type Views } from "./debugger";
import { showDrafts, titleOf } from "./draft-list";
import { analysisOf } from "./language";
import { showManual } from "./manual";
import { showProblems } from "./problems";
import { QuickCheck } from "./quick-check";
import { SourceView } from "./source-view";

/** How long the typing must pause before the run restarts. */
const PAUSE_MS = 450;

export async function loadEditor(page: Page): Promise<ProgramEditor> {
  await init(await wasmAt(wasmUrl));
  return new ProgramEditor(page);
}

export class ProgramEditor {
  private readonly own: SourceView;
  private readonly views: Views = new Map();
  private readonly check: QuickCheck;
  /** Null until the text is changed. */
  private draft: Draft | null = null;
  private unsaved = false;
  /** The program of the run, if it has one. */
  private running: string | null = null;
  /** The run is one that this editor began, so the next edit needs no history entry of its own. */
  private edited = false;
  private timer = 0;
  private marked = "";

  constructor(private readonly page: Page) {
    const { session, panel } = page;
    const changes = EditorView.updateListener.of((update) => update.docChanged && this.typed(update));
    this.own = new SourceView($("source"), "Program", [
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      changes,
    ]);
    this.check = new QuickCheck(page);
    onClick("close-editor", () => this.close());
    onClick("editor-drafts", () => this.showDrafts());
    onClick("open-program", () => $("file").click());
    onClick("save-program", () => download(`${asFileName(titleOf(this.own.text))}.amoebot`, this.own.text));
    for (const name of ["tutorial", "language"])
      onClick(`show-${name}`, () => showManual(`${name}.md`, (text) => this.openText(text)));
    session.on("run", () => this.isOpen && this.followRun());
    session.on("conditions", () => this.isOpen && this.isRunning && this.check.start());
    session.on("moment", () => this.mark());
    panel.onChange(() => this.mark());
    session.finishTyping = (): void => void (this.isOpen && session.textIsAhead && this.apply());
    addEventListener("beforeunload", (event) => this.unsaved && event.preventDefault());
  }

  private get isOpen(): boolean {
    return !$("program").hidden;
  }

  /** Opens the rules of the present run. A built-in algorithm gives way to its program. */
  openRules(): void {
    const { session } = this.page;
    session.act((app) => {
      const { text, note } = app.source();
      // What was being typed for this same run comes back.
      if (this.draft && session.setup.memoryBits !== null && text === this.running) this.setOpen(true);
      else this.load(text, null);
      if (session.setup.memoryBits !== null) return;
      const [keys, { playing }] = [{ program: pack(text) }, session.moment];
      this.running = text;
      if (note) session.change(keys, () => showNote(note));
      else
        session.begin(
          (app, changes) => app.becomeTwin(changes),
          () => playing && app.play(),
          keys,
        );
    });
    if (this.isOpen) this.apply();
  }

  /** Opens a text from elsewhere, valid or not. */
  openText(text: string): void {
    this.load(text, null);
    this.apply(true);
    if (!this.isRunning) this.save();
  }

  openDraft(draft: Draft): void {
    this.load(draft.text, draft);
    this.apply(true);
  }

  /** After a reload: `id` is the draft that was open, or empty for the run's own text. */
  resume(id: string): void {
    const draft = loadDraft(id);
    if (draft) this.load(draft.text, draft);
    if (draft) this.apply();
    else this.openRules();
  }

  showDrafts(): void {
    showDrafts((draft) => this.openDraft(draft));
  }

  private close(): void {
    this.setOpen(false);
    $("edit-rules").focus();
  }

  private setOpen(open: boolean): void {
    this.setShown(open);
    this.page.panel.open("rules");
  }

  private setShown(open: boolean): void {
    show($("program"), open);
    show($("rules-in-words"), !open);
    store("program", open ? (this.draft?.id ?? "") : null);
    if (!open) {
      clearTimeout(this.timer);
      this.check.stop();
      this.page.session.textIsAhead = false;
    }
  }

  private load(text: string, draft: Draft | null): void {
    [this.draft, this.edited] = [draft, false];
    this.own.load(text);
    this.running = this.source()?.text ?? null;
    this.setOpen(true);
  }

  private source(): Source | null {
    const { setup, app } = this.page.session;
    return setup.memoryBits === null ? null : app.source();
  }

  private get isRunning(): boolean {
    return cleaned(this.own.text) === this.running;
  }

  private typed({ changes, startState }: ViewUpdate): void {
    let removed = 0;
    changes.iterChangedRanges((from, to) => {
      removed += to - from;
    });
    // Typing over most of a program begins another, and the first stays among the drafts.
    if (removed > Math.max(20, startState.doc.length / 2)) this.draft = null;
    if (this.draft || this.own.text.trim()) this.save();
    this.check.stop();
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.apply(), PAUSE_MS);
    this.page.session.textIsAhead = true;
    // The marks have gone with the change, even if it is undone at once.
    this.marked = "";
  }

  private save(): void {
    this.draft = revised(this.draft, this.own.text);
    this.unsaved = !storeDraft(this.draft);
    store("program", this.draft.id);
    // iOS never asks before it closes a page, so this stays in view.
    show($("draft-unsaved"), this.unsaved);
  }

  /** Runs the text if it is valid and new. */
  private apply(play = false): void {
    const { session } = this.page;
    if (analysisOf(this.own.view.state.doc).valid && !this.isRunning) {
      const [{ selected, status }, { text }] = [session.moment, this.own];
      const restart = (): boolean =>
        session.change({ program: pack(text) }, () => {
          this.running = cleaned(text);
          session.app.select(selected);
          if (play || status !== "running") session.app.play();
        });
      if (this.edited ? session.replacing(restart) : restart()) this.edited = true;
    }
    this.report();
  }

  /** The run has changed, perhaps by a link, the Algorithm control or the Back button. */
  private followRun(): void {
    const source = this.source();
    this.edited = false;
    if (this.draft && source?.text !== this.running && !this.isRunning)
      showNote("Your unfinished text is kept under Drafts, in Rules.");
    if (!source) {
      this.setShown(false);
      return;
    }
    if (source.text !== this.running) {
      [this.draft, this.running] = [null, source.text];
      this.own.load(source.text);
      store("program", "");
    }
    this.report();
    // A text that could not run on the last start may run on this one.
    clearTimeout(this.timer);
    if (!this.isRunning) this.timer = window.setTimeout(() => this.apply(), PAUSE_MS);
  }

  private report(): void {
    const { setup } = this.page.session;
    const { valid, problems } = analysisOf(this.own.view.state.doc);
    const errors = counted(problems.filter((it) => it.isError).length, "error");
    const parts = [
      ["state", Math.ceil(Math.log2(setup.states.length))],
      ...setup.variables.map((it) => [it.name, it.bits]),
    ];
    const bits = `${counted(setup.memoryBits ?? 0, "bit")} a particle (${parts.map((it) => it.join(" ")).join(", ")})`;
    const trouble = `${valid ? "It cannot run on this start" : errors}. The last good run stays.`;
    setText($("program-state"), this.isRunning ? `Memory: ${bits}.` : trouble);
    $("program-state").classList.toggle("bad", !this.isRunning);
    this.page.session.textIsAhead = !this.isRunning;
    showProblems(this.own.view);
    this.showUsed(this.source()?.used ?? []);
    if (this.isRunning) this.check.start();
    this.marked = "";
    this.mark();
  }

  private showUsed(used: Source["used"]): void {
    if ([...this.views.keys()].join() === [null, ...used.map(([name]) => name)].join() && this.views.size > 0) return;
    for (const [name, { view }] of this.views) if (name !== null) view.destroy();
    this.views.clear();
    this.views.set(null, this.own);
    $("used").replaceChildren();
    for (const [name, text] of used) {
      const [host, heading] = [el("div", { class: "source" }), el("h2", {}, `${name} (used, read only)`)];
      const inPlace = button("Write it out in place", () => this.writeOut(), { class: "link" });
      $("used").append(el("div", { class: "buttons spread" }, heading, inPlace), host);
      const view = new SourceView(host, `The used program ${name}`, EditorState.readOnly.of(true));
      view.load(text);
      this.views.set(name, view);
    }
  }

  private writeOut(): void {
    try {
      const changes = { from: 0, to: this.own.text.length, insert: writeOut(this.own.text) };
      this.own.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
    } catch (error) {
      showError(error);
    }
  }

  private mark(): void {
    const { session, panel } = this.page;
    const { steps, selected, last } = session.moment;
    const moment = `${session.generation} ${steps} ${last?.by} ${selected} ${session.resting}`;
    if (!this.isOpen || panel.shown !== "rules" || session.isUnannounced) return;
    if (moment === this.marked || !this.isRunning) return;
    this.marked = moment;
    // Nothing may scroll away under the user's typing, nor at the end of a run that simply played through.
    const wanted = selected !== null || session.moment.status !== "formed";
    markViews(session, this.views, session.resting && wanted && !this.own.view.hasFocus);
  }
}
