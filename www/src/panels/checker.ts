/** The exhaustive checker, in a worker. */

import type { CheckReport } from "../../pkg/worker";
import { fillSelect, REAL_RULES } from "../controls/fields";
import type { Page } from "../page";
import type { Session } from "../simulator/session";
import { startTools } from "../simulator/tools";
import { job } from "../widgets/busy";
import { $, button, count, counted, el, onSubmit } from "../widgets/dom";

function findings(session: Session, report: CheckReport): HTMLElement[] {
  const { ok, starts, states, violation, steps, link, work, unfinished } = report;
  const searched = `${counted(starts, "start")} and ${counted(states, "configuration")}`;
  const verdict = (text: string, detail: string): HTMLElement =>
    el("p", { class: "callout" }, el("strong", { class: ok ? "good" : "bad" }, text), detail);
  if (ok) {
    return [
      verdict(
        "✓ It always works.",
        ` In ${searched}, every run stays connected and ends in the shape. Work ranges from ${work?.[0]} to ${work?.[1]}.`,
      ),
    ];
  }
  if (unfinished) return [el("p", { class: "callout" }, unfinished)];
  const found = [
    verdict(
      `✗ It can fail: ${violation}.`,
      ` A shortest schedule has ${counted(steps ?? 0, "step")}, found among ${searched}.`,
    ),
  ];
  if (!link) return found;
  const replay = (): void => void session.open(link, () => session.app.seek("0"));
  return [
    ...found,
    el("div", { class: "buttons" }, button("Step through it", replay), el("a", { href: link }, "Link to the fault")),
  ];
}

export function bindChecker({ session }: Page): void {
  fillSelect($("check-algorithm"), session.catalogue.shapes);
  fillSelect($("check-variant"), [REAL_RULES, ...session.catalogue.variant]);
  const follow = (): void => {
    const { keys } = session.setup;
    if (session.catalogue.shapes.some((it) => it.name === keys.algorithm))
      $<HTMLSelectElement>("check-algorithm").value = keys.algorithm ?? "";
    $<HTMLSelectElement>("check-variant").value = keys.variant ?? "";
  };
  session.on("run", () => $("check-result").childElementCount === 0 && follow());
  follow();
  let latest = new AbortController();
  // A verdict must not stand under other choices than its own.
  $("check-form").addEventListener("change", () => latest.signal.aborted && $("check-result").replaceChildren());
  onSubmit($("check-form"), () => {
    const keys = ["algorithm", "variant", "particles"].map((key) => [key, $<HTMLSelectElement>(`check-${key}`).value]);
    const link = `#${new URLSearchParams([...keys, ["width", session.setup.keys.width ?? ""]].filter(([, value]) => value))}`;
    latest.abort();
    const mine = new AbortController();
    latest = mine;
    const say = (...parts: HTMLElement[]): void =>
      latest === mine ? $("check-result").replaceChildren(...parts) : undefined;
    say(el("p", { class: "callout" }, "Checking…"));
    void job(
      "Checking",
      async ({ signal, report }) => {
        let result: HTMLElement[] = [el("p", { class: "callout" }, "The search did not finish, so it shows nothing.")];
        try {
          const call = await startTools(signal, (states) => report(`${count(states)} configurations`));
          result = findings(session, await call("check", link));
        } finally {
          say(...result);
        }
      },
      mine,
    );
  });
}
