/** Building a lesson in the page. Every change is stored at once. */

import type { Page } from "../page";
import { allDrafts, type Draft, deleteDraft, loadDraft, revised, storeDraft } from "../saved/drafts";
import { store } from "../saved/storage";
import { shareLesson } from "../share/dialog";
import { $, asFileName, button, counted, download, el, show } from "../widgets/dom";
import { clearMessages, showError, showNote } from "../widgets/messages";
import { asFile, kindOf, type Lesson, readLesson, type Stop, type Task } from "./file";
import { checkField, choiceField, linesOf, textField } from "./form";
import { mistakesIn } from "./mistakes";
import { pack } from "./packing";
import { freshTask, KINDS, questionFields } from "./question-form";

const blank = (): Lesson => ({ format: "amoebot-lesson", v: 1, name: "lesson", title: "", summary: "", stops: [] });

function lessonIn({ text }: Draft): Lesson | null {
  try {
    return readLesson("", text);
  } catch {
    return null;
  }
}

export class Builder {
  private lesson = blank();
  private draft: Draft | null = null;
  private open: Stop | undefined;
  /** Questions of other kinds that a stop has had, so that trying a kind loses nothing. */
  private readonly setAside = new WeakMap<Stop, Map<string, Task>>();
  private readonly mistakes = el("ul", { class: "bad", id: "mistakes", "aria-live": "polite" });
  private readonly unsaved = el(
    "p",
    { class: "bad", role: "status", hidden: true },
    "This browser will not store the lesson. Save it as a file.",
  );
  private readonly differs = el(
    "p",
    { class: "callout", hidden: true },
    "The picture now differs from this stop. To keep what you see, choose “Use this moment instead”.",
  );
  /** The picture that each stop gave when it was last on show. */
  private readonly pictures = new WeakMap<Stop, string>();
  private stopMarking = (): void => {};

  constructor(
    private readonly page: Page,
    private readonly preview: (lesson: Lesson, key: string | null, index: number) => void,
    private readonly setShown: (shown: boolean) => void,
  ) {
    $("builder").addEventListener("input", () => this.save());
    page.session.on("moment", () => this.compare());
    addEventListener("beforeunload", (event) => this.unsaved.hidden || event.preventDefault());
  }

  /** A new lesson, or a copy of one. */
  begin(model?: Lesson): void {
    [this.lesson, this.draft] = [structuredClone(model ?? blank()), null];
    this.show();
    if (model) this.save();
    $("builder").querySelector("input")?.focus();
  }

  resume(id: string, shown = true): void {
    this.draft = loadDraft(id, "lesson");
    this.lesson = (this.draft && lessonIn(this.draft)) ?? blank();
    this.show(shown);
  }

  /** An entry for each stored lesson. */
  shelf(): HTMLElement[] {
    return allDrafts("lesson").flatMap((draft) => {
      const lesson = lessonIn(draft);
      if (!lesson) return [];
      const edit = button(lesson.title || "Untitled", () => this.resume(draft.id));
      edit.append(el("small", {}, `${counted(lesson.stops.length, "stop")}, built in this browser`));
      const remove = button("Delete", () => {
        if (edit.disabled) storeDraft(draft, "lesson");
        else deleteDraft(draft, "lesson");
        edit.disabled = !edit.disabled;
        remove.textContent = edit.disabled ? "Restore" : "Delete";
      });
      return el("li", {}, edit, remove);
    });
  }

  private show(shown = true): void {
    this.open = undefined;
    store("building", this.draft?.id ?? "");
    this.render();
    if (shown) this.setShown(true);
  }

  private close(): void {
    this.stopMarking();
    store("building", null);
    this.setShown(false);
    $("build-lesson").focus();
  }

  private save(): void {
    this.lesson.name =
      asFileName(this.lesson.title)
        .replace(/[^a-z\d-]/g, "")
        .replace(/^-+|-+$/g, "") || "lesson";
    this.draft = revised(this.draft, JSON.stringify(this.lesson), "lesson");
    show(this.unsaved, !storeDraft(this.draft, "lesson"));
    store("building", this.draft.id);
    this.mistakes.replaceChildren();
  }

  private compare(): void {
    const [{ session, address }, stop] = [this.page, this.open];
    if (!stop || $("builder").hidden || !session.resting) return;
    const picture = address.picture();
    show(this.differs, !stop.link.startsWith(`${picture}&speed=`) && picture !== this.pictures.get(stop));
  }

  /** The focus stays on the control that is at the same place, or that has `name`. */
  private rebuild(name?: string): void {
    const controls = (): HTMLElement[] => [
      ...$("builder").querySelectorAll<HTMLElement>("button, input, select, textarea"),
    ];
    const [place, { scrollTop }] = [controls().indexOf(document.activeElement as HTMLElement), $("learn")];
    this.save();
    this.render();
    this.compare();
    $("learn").scrollTop = scrollTop;
    (name ? controls().find((it) => it.ariaLabel === name) : controls()[place])?.focus();
  }

  private moment(): Pick<Stop, "link" | "hand"> | null {
    const { session, address, hand } = this.page;
    if (session.moment.editor) {
      showNote("Run the drawing first. Then a stop can hold it.");
      return null;
    }
    session.act((app) => app.pause());
    const { speed } = session.moment;
    return { link: `${address.picture()}&speed=${Number.isFinite(speed) ? speed : "max"}`, hand: hand.on };
  }

  private addStop(): void {
    const [{ stops }, moment] = [this.lesson, this.moment()];
    if (!moment) return;
    this.open = {
      title: `Stop ${stops.length + 1}`,
      text: [],
      layers: [],
      labels: [],
      eye: false,
      trail: false,
      ...moment,
    };
    stops.push(this.open);
    this.rebuild();
    $("builder").querySelector<HTMLInputElement>(".stop .stacked input")?.select();
    $("builder").querySelector<HTMLInputElement>(".stop .stacked input")?.focus();
  }

  private showStop(stop: Stop): void {
    const { session, look, hand } = this.page;
    hand.set(false);
    session.open(stop.link, ({ layers }) => {
      look.choose(layers);
      if (stop.select !== undefined) session.app.select(stop.select);
    });
    const { generation } = session;
    void session.rested().then(() => {
      if (session.generation === generation) this.pictures.set(stop, this.page.address.picture());
      this.compare();
    });
  }

  private markNodes(stop: Stop, nodes: [number, number][]): void {
    const { session, choosers } = this.page;
    const showMarks = (): boolean => session.act((app) => app.setMarks(nodes.map(([x, y]) => ["✓", x, y])));
    const toggle = (x: number, y: number): void => {
      const index = nodes.findIndex((node) => node[0] === x && node[1] === y);
      if (index < 0) nodes.push([x, y]);
      else nodes.splice(index, 1);
      showMarks();
      this.rebuild();
    };
    this.stopMarking();
    this.showStop(stop);
    choosers.add(toggle);
    showMarks();
    show($("marking"), true);
    this.stopMarking = (): void => {
      if (choosers.delete(toggle)) session.act((app) => app.setMarks([]));
      show($("marking"), false);
    };
    $("marking-off").onclick = this.stopMarking;
  }

  private setKind(stop: Stop, kind: string): void {
    const [aside, old] = [this.setAside.get(stop) ?? new Map<string, Task>(), stop.task];
    this.setAside.set(stop, aside);
    if (old) aside.set(kindOf(old), old);
    const words = old ? { prompt: old.prompt, hint: old.hint, why: old.why } : {};
    stop.task = kind === "none" ? undefined : { ...(aside.get(kind) ?? freshTask(kind)), ...words };
    this.stopMarking();
    this.rebuild();
  }

  private stopFields(stop: Stop): HTMLElement[] {
    const kind = stop.task ? kindOf(stop.task) : "none";
    const others = [kind, ...(this.setAside.get(stop)?.keys() ?? [])].filter((it) => !(it in KINDS));
    const kinds = { ...KINDS, ...Object.fromEntries(others.map((it) => [it, "As in the lesson file"])) };
    const host = {
      rebuild: (): void => this.rebuild(),
      markNodes: (nodes: [number, number][]): void => this.markNodes(stop, nodes),
    };
    const replace = (): void => {
      const [old, moment] = [{ ...stop }, this.moment()];
      if (!moment) return;
      this.pictures.delete(stop);
      Object.assign(stop, moment, { layers: [], labels: [], select: undefined, eye: false, trail: false });
      this.rebuild();
      this.offerUndo("The stop now shows this moment.", () => Object.assign(stop, old));
    };
    return [
      textField("Heading", stop.title, (title) => Object.assign(stop, { title })),
      textField("Text", stop.text.join("\n"), (text) => Object.assign(stop, { text: linesOf(text) }), 4),
      this.differs,
      el(
        "div",
        { class: "buttons links" },
        button("Add labels", () => $("add-labels").click()),
        button("Show its moment", () => this.showStop(stop)),
        button("Use this moment instead", replace),
      ),
      checkField("The student is the scheduler", stop.hand, (hand) => Object.assign(stop, { hand })),
      choiceField("Kind of question", kind, kinds, (name) => this.setKind(stop, name)),
      ...(stop.task ? questionFields(stop.task, host) : []),
    ];
  }

  private offerUndo(text: string, undo: () => void): void {
    const { lesson } = this;
    const restore = (): void => {
      clearMessages();
      undo();
      if (lesson === this.lesson) this.rebuild();
    };
    showNote(text, [["Undo", restore]]);
  }

  private stopItem(stop: Stop, index: number): HTMLElement {
    const { stops } = this.lesson;
    const isOpen = stop === this.open;
    const toggle = (): void => {
      this.stopMarking();
      this.open = isOpen ? undefined : stop;
      this.rebuild(`Edit stop ${index + 1}`);
    };
    const move = (sign: string, way: string, by: number): HTMLElement => {
      const action = (): void => {
        stops.splice(index + by, 0, ...stops.splice(index, 1));
        this.rebuild(`Edit stop ${index + by + 1}`);
      };
      return button(sign, action, {
        class: "icon",
        "aria-label": `Move stop ${index + 1} ${way}`,
        disabled: !stops[index + by],
      });
    };
    const remove = (): void => {
      this.stopMarking();
      stops.splice(index, 1);
      this.rebuild();
      this.offerUndo(`"${stop.title}" was removed.`, () => stops.splice(index, 0, stop));
    };
    const name = button(`${index + 1}. ${stop.title}`, toggle, {
      "aria-expanded": String(isOpen),
      "aria-label": `Edit stop ${index + 1}`,
    });
    const cross = button("✕", remove, { class: "icon", "aria-label": `Remove stop ${index + 1}` });
    const item = el(
      "li",
      { class: "stop" },
      el("div", { class: "stop-head" }, name, move("↑", "up", -1), move("↓", "down", 1), cross),
      ...(isOpen ? this.stopFields(stop) : []),
    );
    item.addEventListener("input", () => name.replaceChildren(`${index + 1}. ${stop.title}`));
    return item;
  }

  /** Calls `use` with a copy of the lesson and its key, unless it has mistakes or another run has begun meanwhile. */
  private async whenRight(use: (lesson: Lesson, key: string | null) => void): Promise<void> {
    const lesson = structuredClone({ ...this.lesson, title: this.lesson.title.trim() || "Untitled" });
    const { session } = this.page;
    const { generation } = session;
    this.stopMarking();
    try {
      const [mistakes, key] = await Promise.all([mistakesIn(session, lesson), pack(lesson)]);
      if (session.generation !== generation) return;
      this.mistakes.replaceChildren(...mistakes.map((mistake) => el("li", {}, mistake)));
      if (mistakes.length === 0) use(lesson, key);
      else this.mistakes.scrollIntoView({ block: "nearest" });
    } catch (error) {
      showError(error);
    }
  }

  private render(): void {
    const { lesson } = this;
    const share = (_: Lesson, key: string | null): void => {
      if (!key) throw new Error("This lesson is too large for a link. Save it as a file.");
      shareLesson(key);
    };
    const preview = (copy: Lesson, key: string | null): void =>
      this.preview(copy, key, Math.max(0, this.open ? lesson.stops.indexOf(this.open) : 0));
    $("builder").replaceChildren(
      el(
        "div",
        { class: "buttons spread links" },
        el("h2", {}, "Build a lesson"),
        button("All lessons", () => this.close()),
      ),
      textField("Title", lesson.title, (title) => Object.assign(lesson, { title })),
      textField("Summary", lesson.summary, (summary) => Object.assign(lesson, { summary })),
      el(
        "p",
        { class: "quiet" },
        "A stop shows one moment. Set up the run, its step, the view and any labels, and then add it.",
      ),
      el("ol", {}, ...lesson.stops.map((stop, index) => this.stopItem(stop, index))),
      el(
        "div",
        { class: "buttons" },
        button("Add this moment as a stop", () => this.addStop(), { class: "primary" }),
      ),
      el(
        "div",
        { class: "buttons" },
        button("Preview", () => void this.whenRight(preview)),
        button("Share the lesson", () => void this.whenRight(share)),
        button("Save as a file", () => download(`${lesson.name}.json`, asFile(lesson))),
      ),
      this.mistakes,
      this.unsaved,
    );
  }
}
