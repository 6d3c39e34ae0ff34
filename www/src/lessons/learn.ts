/** The Learn tab: guided lessons on the real simulator. */

import type { Page } from "../page";
import { addressOf } from "../saved/address";
import { $, button, download, el, filePicker, onClick, show, withCode } from "../widgets/dom";
import { clearMessages, showError, showNote } from "../widgets/messages";
import { withTerms } from "../widgets/terms";
import { Builder } from "./builder";
import { asFile, builtInLessons, decoded, LARGEST_FILE, type Lesson, readLesson, type Stop } from "./file";
import { mistakesIn } from "./mistakes";
import { PACKED, pack, unpack } from "./packing";
import { PRACTICE, Practice } from "./practice";
import { isSolved, noteSolved } from "./progress";
import { Staging } from "./staging";
import { TaskForm } from "./task";

/** A lesson with its value for a link's key, if a link can hold it. */
interface Listed {
  lesson: Lesson;
  key: string | null;
}

/** On a small screen, this gives the question's room to the text. Check brings the question back. */
function unfolder({ element, submit }: TaskForm): HTMLElement {
  const fold = (folded: boolean): void => {
    element.classList.toggle("folded", folded);
    toggle.textContent = folded ? "Question" : "More text";
  };
  const toggle = button("More text", () => fold(!element.classList.contains("folded")), { class: "link unfold" });
  submit.addEventListener("click", () => fold(false));
  return toggle;
}

export class Learn {
  private readonly builtIn: Listed[] = builtInLessons().map((lesson) => ({ lesson, key: lesson.name }));
  /** Those that came by link or file. */
  private opened: Listed[] = [];
  private readonly staging: Staging;
  private readonly builder: Builder;
  private task: TaskForm | undefined;
  /** The lesson on show is the builder's, to which it leads back. */
  private previewing = false;
  /** Where a student had got to with each program, so that Previous and Next lose nothing. */
  private readonly attempts = new WeakMap<Stop, string>();

  constructor(private readonly page: Page) {
    this.staging = new Staging(page);
    const preview = (lesson: Lesson, key: string | null, index: number): void => {
      this.previewing = true;
      this.visit({ lesson, key }, index);
    };
    this.builder = new Builder(page, preview, (open) => this.turnTo(open ? "builder" : "lessons"));
    filePicker("open-lesson", "lesson-file", (file) => void this.openFile(file).catch(showError));
    onClick("build-lesson", () => this.builder.begin());
    page.session.on("moment", () => this.task?.watch());
    this.turnTo("lessons");
  }

  /** Goes where a link's `lesson` key says: `name`, `name/stop`, or nowhere. With `ownRun` the link's run stays. */
  async follow(key: string | null, ownRun: boolean): Promise<void> {
    const { session, address } = this.page;
    const [[name = "", number = "1", ...rest], { generation }] = [key?.split("/") ?? [], session];
    if (name === PRACTICE) return this.practise(true, ownRun);
    try {
      let listed = [...this.builtIn, ...this.opened].find((it) => it.key === name);
      const isNew = !listed && name.startsWith(PACKED);
      if (isNew) listed = { lesson: await unpack(name), key: name };
      if (session.generation !== generation) return;
      if (listed && (listed.lesson.stops[Number(number) - 1] || number === "1") && rest.length === 0) {
        const known = listed;
        const visit = (): void => {
          this.staging.begin(true);
          session.replacing(() => this.visit(known, Number(number) - 1, ownRun));
        };
        return isNew ? await this.admit(known, "The lesson in the link", visit) : visit();
      }
      this.leave(false);
      if (listed)
        throw new Error(`This lesson has no stop "${number.slice(0, 40)}": its last is ${listed.lesson.stops.length}.`);
      const names = [...this.builtIn.map((it) => it.key), PRACTICE].join(", ");
      if (key) throw new Error(`lesson cannot be "${key.slice(0, 40)}": it must be one of ${names}.`);
    } catch (error) {
      address.lesson = null;
      showError(error);
    }
  }

  async openFile(file: File): Promise<void> {
    if (file.size > LARGEST_FILE) throw new Error(`${file.name} is too large for a lesson: the limit is 5 MB.`);
    const lesson = readLesson(file.name, decoded(new Uint8Array(await file.arrayBuffer())));
    const listed = { lesson, key: await pack(lesson) };
    await this.admit(listed, file.name, () => {
      this.visit(listed, 0);
      if (!listed.key) showNote("This lesson is too large for a link, so a reload will close it.");
    });
  }

  resumeBuilding(id: string): void {
    this.builder.resume(id, this.page.address.lesson === null);
    this.previewing = this.page.address.lesson !== null;
  }

  /** Names any mistakes first. Version 1 let most of them pass, so such a lesson can still be opened. */
  private async admit(listed: Listed, source: string, visit: () => void): Promise<void> {
    const { session } = this.page;
    const [{ generation }, { lesson }] = [session, listed];
    const mistakes = await mistakesIn(session, lesson);
    const open = (): void => {
      clearMessages();
      this.opened = [...this.opened.filter((it) => it.key !== listed.key), listed].slice(-20);
      visit();
    };
    if (session.generation !== generation) return;
    if (mistakes.length === 0) return open();
    const message = [`${source} has ${mistakes.length > 1 ? "mistakes" : "a mistake"}.`, ...mistakes].join("\n");
    const mend = (): void => {
      clearMessages();
      this.edit(lesson);
    };
    showError(
      message,
      lesson.stops.length > 0
        ? [
            ["Open it anyway", open],
            ["Mend it in the builder", mend],
          ]
        : [],
    );
  }

  private edit(lesson: Lesson): void {
    this.leave(true);
    this.builder.begin(lesson);
  }

  private turnTo(part: "lessons" | "lesson" | "builder"): void {
    this.task?.close();
    this.task = undefined;
    for (const id of ["lessons", "lesson", "builder"]) show($(id), id === part);
    if (part !== "lessons") {
      this.page.panel.open("learn");
      return;
    }
    const entry = (title: string, summary: string, open: () => void): HTMLElement => {
      const choose = button(title, open);
      choose.append(el("small", {}, summary));
      return el("li", {}, choose);
    };
    const item = (listed: Listed, number: string): HTMLElement => {
      const { title, summary } = listed.lesson;
      return entry(`${number}${title}${isSolved(listed.lesson) ? " ✓" : ""}`, summary, () => this.visit(listed, 0));
    };
    $("lesson-list").replaceChildren(
      ...this.builtIn.map((it, index) => item(it, `${index + 1}. `)),
      entry("Practice", "What will this particle do? As many questions as you like.", () => this.practise()),
    );
    $("own-lessons").replaceChildren(...this.opened.map((it) => item(it, "")), ...this.builder.shelf());
  }

  private leave(goBack: boolean): void {
    const { address } = this.page;
    if (!goBack) address.lesson = null;
    this.staging.end(goBack);
    if (!$("lesson").hidden) this.turnTo(this.previewing ? "builder" : "lessons");
    this.previewing = false;
    address.touch();
  }

  private readonly exit = (): void => {
    this.leave(true);
    $("learn").focus();
  };

  private practise(byLink = false, keepRun = false): void {
    this.staging.begin(byLink);
    $("lesson").replaceChildren();
    this.turnTo("lesson");
    const ask = (): Promise<void> => new Practice(this.page, this.staging, this.exit).ask(keepRun);
    void (byLink ? this.page.session.replacing(ask) : ask());
  }

  private finish(listed: Listed): void {
    const [{ lesson }, wasPreview] = [listed, this.previewing];
    noteSolved(lesson);
    this.exit();
    if (wasPreview) return;
    const next = this.builtIn.includes(listed) ? this.builtIn[this.builtIn.indexOf(listed) + 1] : undefined;
    const onward = next
      ? button(`Next lesson: ${next.lesson.title}`, () => this.visit(next, 0), { class: "primary" })
      : button("Go on to practice", () => this.practise(), { class: "primary" });
    const words = el("p", {}, el("strong", { class: "good" }, "✓ Finished: "), lesson.title);
    $("lesson-list").prepend(el("li", { class: "callout finished" }, words, onward));
    onward.focus();
  }

  private visit(listed: Listed, index: number, keepRun = false): void {
    const [{ session }, { lesson }] = [this.page, listed];
    const stop = lesson.stops[index];
    if (!stop) {
      this.finish(listed);
      return;
    }
    const key = listed.key && `${listed.key}/${index + 1}`;
    const reset = (): boolean => session.replacing(() => this.staging.show(stop, key));
    const [isLast, heading] = [index + 1 === lesson.stops.length, el("h2", { tabindex: "-1" }, stop.title)];
    const turn = (by: number): void => {
      if (stop.task?.check) {
        session.finishTyping();
        this.attempts.set(stop, this.page.address.picture());
      }
      this.visit(listed, index + by);
    };
    const onward = button(isLast ? "Finish" : "Next", () => turn(1), {
      id: "lesson-next",
      disabled: !!stop.task && !this.previewing,
      class: stop.task ? "" : "primary",
    });
    const solved = (): void => {
      [onward.disabled, onward.className] = [false, "primary"];
      noteSolved(lesson, stop);
    };
    this.staging.begin(false);
    this.turnTo("lesson");
    this.staging.show({ ...stop, link: this.attempts.get(stop) ?? stop.link }, key, keepRun);
    this.task = stop.task && new TaskForm(this.page, stop, stop.task, reset, solved);
    if (!this.previewing && isSolved(lesson, stop)) this.task?.judge(true);

    const [seen, forest] = [
      new Set<string>(),
      !/algorithm=(custom|wave|compression)/.test(stop.link) || session.hasForest,
    ];
    const links = el(
      "div",
      { class: "buttons links" },
      button(this.previewing ? "Back to the builder" : "All lessons", this.exit),
      ...(key ? [el("a", { href: addressOf(`#v=1&lesson=${key}`) }, "Link to this stop")] : []),
      button("Lesson file", () => download(`${lesson.name}.json`, asFile(lesson))),
      ...(this.previewing ? [] : [button("Edit a copy", () => this.edit(lesson))]),
    );
    const buttons = [
      button("Previous", () => turn(-1), { id: "lesson-previous", disabled: index === 0 }),
      button("Reset", reset),
      ...(this.task ? [this.task.submit] : []),
      onward,
    ];
    const place = `${lesson.title} · ${index + 1} of ${lesson.stops.length}`;
    $("lesson").replaceChildren(
      el(
        "div",
        { class: "reading", tabindex: "0" },
        el(
          "p",
          { class: "quiet place" },
          el("span", {}, place),
          ...(this.task && stop.text.length > 0 ? [unfolder(this.task)] : []),
        ),
        heading,
        ...stop.text.map((paragraph) => el("p", {}, ...withCode(paragraph, (part) => withTerms(part, forest, seen)))),
        links,
      ),
      el(
        "div",
        { class: "answering" },
        ...(this.task ? [this.task.element] : []),
        el("div", { class: "buttons" }, ...buttons),
      ),
    );
    heading.focus({ preventScroll: true });
  }
}
