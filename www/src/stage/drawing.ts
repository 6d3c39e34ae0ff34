/** The drawing tools. Every change is stored at once, so that nothing loses a drawing. */

import type { App } from "../../pkg/web";
import type { Page } from "../page";
import { load, store } from "../saved/storage";
import { $, button, count, counted, download, onClick, setAttribute, setText, show } from "../widgets/dom";
import { clearError, clearMessages, type Remedy, showNote } from "../widgets/messages";

export class Editor {
  private unsaved = false;
  /** The stored drawing as this tab last saw it. Any other is another tab's. */
  private seen: string | null = null;

  constructor(private readonly page: Page) {
    const { session } = page;
    onClick("draw", () => {
      clearMessages();
      this.open();
    });
    onClick("stop-drawing", () => session.act((app) => app.closeEditor()));
    onClick("run-drawing", () => this.run());
    onClick("undo", () => this.change((app) => app.undo(false)));
    onClick("redo", () => this.change((app) => app.undo(true)));
    onClick("clear-drawing", () => this.change((app) => app.drawFrom("seed")));
    for (const { name, title } of [
      { name: "present", title: "The current start" },
      { name: "seed", title: "The seed alone" },
      ...session.catalogue.start,
    ]) {
      const replace = (): void => {
        $("draw-from").hidePopover();
        this.change((app) => app.drawFrom(name));
      };
      $("draw-from").append(button(title, replace));
    }
    session.on("moment", () => this.update());
    addEventListener("beforeunload", (event) => this.unsaved && event.preventDefault());
  }

  get tool(): string {
    return $("tools").querySelector<HTMLInputElement>(":checked")?.value ?? "paint";
  }

  /** `own` is the drawing that this tab had before a reload. */
  open(own: string | null = null): void {
    const { session, panel, look } = this.page;
    if (session.moment.editor) return;
    const stored = own ?? load("drawing");
    this.seen = stored;
    const afresh: Remedy = [
      stored ? "Download the stored drawing and start afresh" : "Start from the seed alone",
      () => {
        if (stored) download("amoebot-stored-drawing.json", stored);
        clearMessages();
        session.act((app) => app.editAfresh());
      },
    ];
    if (
      !session.act(
        (app) => app.edit(stored),
        () => [afresh],
      )
    )
      return;
    panel.close();
    look.measure();
    $("tools").querySelector<HTMLElement>(":checked")?.focus();
  }

  change(action: (app: App) => void): void {
    clearError();
    this.page.session.act(action);
    this.save();
  }

  save(): void {
    const { session } = this.page;
    const foreign = load("drawing");
    if (!session.moment.editor) return;
    if (foreign !== null && foreign !== this.seen && session.act((app) => app.keepUnderUndo(foreign))) {
      showNote("Another tab had stored a drawing. Undo shows it.");
    }
    this.seen = session.app.storedDrawing() ?? null;
    this.unsaved = !store("drawing", this.seen);
    store("editing", this.seen);
    // iOS never asks before it closes a page, so this stays in view.
    show($("drawing-unsaved"), this.unsaved);
  }

  private run(): void {
    const { session } = this.page;
    session.begin(
      (app, changes) => app.runDrawing(changes),
      () => {
        this.save();
        this.unsaved = false;
        session.app.closeEditor();
        session.app.play();
      },
    );
  }

  private update(): void {
    const { editor } = this.page.session.moment;
    const editing = editor !== null;
    if (document.body.classList.contains("editing") !== editing) {
      document.body.classList.toggle("editing", editing);
      for (const id of ["editor", "drawing"]) show($(id), editing);
      store("editing", this.page.session.app.storedDrawing() ?? null);
    }
    if (!editor) return;
    setAttribute($("undo"), "aria-disabled", !editor.undo);
    setAttribute($("redo"), "aria-disabled", !editor.redo);
    const connection =
      editor.loose > 0 ? `${count(editor.loose)} not connected to the seed (crossed)` : "all connected";
    const objects = editor.objects > 0 ? `; ${counted(editor.objects, "object")}` : "";
    setText($("drawing-state"), `${counted(editor.particles, "particle")}, ${connection}${objects}`);
    $("drawing-state").classList.toggle("bad", editor.loose > 0);
  }
}
