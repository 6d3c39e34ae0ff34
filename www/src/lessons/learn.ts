/** Guided lessons on the real simulator. */

import type { Page } from "../page";
import { addressOf } from "../saved/address";
import { $, button, download, el, filePicker, show } from "../widgets/dom";
import { showError } from "../widgets/messages";
import { builtInLessons, type Lesson, readLesson, type Stop } from "./file";
import { TaskForm } from "./task";

const LARGEST_FILE = 5_000_000;

export class Learn {
  private readonly builtIn = builtInLessons();
  private lessons = this.builtIn;
  private readonly finished = new Set<Lesson>();
  private task: TaskForm | undefined;

  constructor(private readonly page: Page) {
    filePicker("open-lesson", "lesson-file", (file) => void this.openFile(file).catch(showError));
    page.session.on("moment", () => this.task?.watch());
    this.list();
  }

  /** Goes where a link's `lesson` key says: `name`, `name/stop`, or nowhere. With `ownRun` the link's run stays. */
  follow(key: string | null, ownRun: boolean): void {
    const [name, number = "1", ...rest] = key?.split("/") ?? [];
    const lesson = this.lessons.find((it) => it.name === name);
    if (lesson?.stops[Number(number) - 1] && rest.length === 0) {
      this.page.session.replacing(() => this.visit(lesson, Number(number) - 1, ownRun));
      return;
    }
    this.leave();
    const allowed = lesson
      ? `${name}/1 to ${name}/${lesson.stops.length}`
      : `one of ${this.lessons.map((it) => it.name).join(", ")}`;
    if (key) showError(`lesson cannot be "${key.slice(0, 40)}": it must be ${allowed}.`);
  }

  async openFile(file: File): Promise<void> {
    if (file.size > LARGEST_FILE) throw new Error(`${file.name} is too large for a lesson: the limit is 5 MB.`);
    const lesson = readLesson(file.name, await file.text());
    const known = this.page.session.catalogue.layers.map((layer) => layer.name);
    const unknown = lesson.stops.flatMap((stop) => stop.layers).find((layer) => !known.includes(layer));
    if (unknown !== undefined)
      throw new Error(`${file.name}: "${unknown}" is not a layer. The layers are ${known.join(", ")}.`);
    this.lessons = [...this.lessons.filter((it) => it.name !== lesson.name), lesson];
    this.visit(lesson, 0);
  }

  private list(): void {
    const items = this.lessons.map((lesson, index) => {
      const entry = button(`${index + 1}. ${lesson.title}${this.finished.has(lesson) ? " ✓" : ""}`, () =>
        this.visit(lesson, 0),
      );
      entry.append(el("small", {}, lesson.summary));
      return el("li", {}, entry);
    });
    $("lesson-list").replaceChildren(...items);
  }

  private leave(): void {
    const { session, address, look, hand } = this.page;
    [this.task, address.lesson] = [undefined, null];
    address.touch();
    this.list();
    show($("lessons"), true);
    if ($("lesson").hidden) return;
    show($("lesson"), false);
    look.lend("lesson", []);
    hand.set(false);
    session.act((app) => {
      app.setLabels([]);
      app.setFocus(false, false, false);
    });
  }

  /** Puts the simulator in the stop's state. `key` is for the address bar. */
  private stage(stop: Stop, key: string | null, keepRun = false): boolean {
    const { session, address, look, hand } = this.page;
    const point = (): void => {
      address.lesson = key;
      session.app.select(stop.select);
      session.app.setFocus(false, stop.trail, stop.eye);
      session.app.setLabels(stop.labels);
    };
    const opened = keepRun ? session.act(point) : session.open(stop.link, point);
    look.lend("lesson", stop.layers);
    hand.set(stop.hand);
    return opened;
  }

  private visit(lesson: Lesson, index: number, keepRun = false): void {
    const { session, panel } = this.page;
    const stop = lesson.stops[index];
    if (!stop) {
      this.finished.add(lesson);
      this.leave();
      $("lesson-list").querySelectorAll("button")[(this.lessons.indexOf(lesson) + 1) % this.lessons.length]?.focus();
      return;
    }
    // Only the page's own lessons can be reached by a link.
    const key = this.builtIn.includes(lesson) ? `${lesson.name}/${index + 1}` : null;
    const reset = (): boolean => session.replacing(() => this.stage(stop, key));
    const [isLast, heading] = [index + 1 === lesson.stops.length, el("h2", { tabindex: "-1" }, stop.title)];
    const onward = button(isLast ? "Finish" : "Next", () => this.visit(lesson, index + 1), {
      id: "lesson-next",
      disabled: !!stop.task,
    });
    const solved = (): void => {
      onward.disabled = false;
      onward.className = "primary";
      this.task?.element.querySelector("[type=submit]")?.classList.remove("primary");
    };
    this.task = undefined;
    panel.open("learn");
    this.stage(stop, key, keepRun);
    this.task = stop.task && new TaskForm(session, stop.task, reset, solved);
    if (!stop.task) solved();

    const exit = (): void => {
      this.leave();
      $("learn").focus();
    };
    const copy = (): void => download(`${lesson.name}.json`, `${JSON.stringify(lesson, null, 2)}\n`);
    $("lesson").replaceChildren(
      el("p", { class: "quiet" }, `${lesson.title} · ${index + 1} of ${lesson.stops.length}`),
      heading,
      ...stop.text.map((paragraph) => el("p", {}, paragraph)),
      ...(this.task ? [this.task.element] : []),
      el(
        "div",
        { class: "buttons spread" },
        button("Previous", () => this.visit(lesson, index - 1), { disabled: index === 0 }),
        button("Reset", reset),
        onward,
      ),
      el(
        "div",
        { class: "buttons links" },
        button("All lessons", exit),
        button("Lesson file", copy),
        ...(key ? [el("a", { href: addressOf(`#v=1&lesson=${key}`) }, "Link to this stop")] : []),
      ),
    );
    show($("lessons"), false);
    show($("lesson"), true);
    $("learn").scrollTop = 0;
    heading.focus({ preventScroll: true });
  }
}
