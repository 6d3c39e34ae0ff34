/** The rules as pseudocode, with the one that just fired lit. */

import type { Page } from "../page";
import { allDrafts } from "../saved/drafts";
import { storyOf } from "../stage/caption";
import { $, button, el, setAttribute, setText, show } from "../widgets/dom";
import { clearMessages } from "../widgets/messages";

export function bindRules({ session, panel }: Page): void {
  const lines = new Map<string, HTMLElement>();
  session.forEachRun(() => {
    const { rules, summary } = session.setup;
    lines.clear();
    const parts = rules.flatMap((rule, index) => {
      const hunt = (): void => {
        clearMessages();
        session.act((app) => app.hunt(rule.id));
      };
      const line = button("", hunt, { "data-rule": rule.id });
      if (rule.changed) line.append(el("strong", { class: "bad" }, "Changed: "));
      if (rule.place)
        line.append(el("strong", {}, rule.id), ` ${rule.note}`, el("small", {}, `${rule.when} → ${rule.then}`));
      else line.append(el("i", {}, "if "), rule.when, el("i", {}, " then "), rule.then);
      lines.set(rule.id, line);
      return rule.place || rule.who === rules[index - 1]?.who ? [line] : [el("h2", {}, rule.who), line];
    });
    $("rule-list").replaceChildren(...parts);
    setText($("algorithm-summary"), summary);
  });

  let revealed = -1;
  const update = (): void => {
    if (panel.shown !== "rules") return;
    const { moment } = session;
    setText($("story"), storyOf(moment) || "Nothing has happened yet. Take a step, or choose a rule.");
    for (const [id, line] of lines) setAttribute(line, "aria-current", id === moment.last?.rule);
    if (session.resting && revealed !== moment.steps) {
      revealed = moment.steps;
      lines.get(moment.last?.rule ?? "")?.scrollIntoView({ block: "nearest" });
    }
  };
  session.on("moment", update);
  panel.onChange(update);
  panel.onChange(() => show($("drafts"), panel.shown === "rules" && allDrafts().length > 0));
}
