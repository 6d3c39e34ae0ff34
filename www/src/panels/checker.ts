/** The exhaustive checker, in a worker. */

import { fillSelect, REAL_RULES } from "../controls/fields";
import type { Page } from "../page";
import type { Session } from "../simulator/session";
import { startTools } from "../simulator/tools";
import { job } from "../widgets/busy";
import { $, count, el, onSubmit, show } from "../widgets/dom";
import { clearError } from "../widgets/messages";
import { findings } from "./findings";

const ELECTED = { name: "erosion", title: "The real rules, after an election by erosion", summary: "" };
const field = (name: string): HTMLSelectElement => $<HTMLSelectElement>(`check-${name}`);

/** The run's link, with the form's algorithm in place of its own. */
function chosenLink({ app, setup, catalogue }: Session): string {
  const keys = new URLSearchParams(app.link(false).slice(1));
  const [algorithm, rules] = [field("algorithm").value, field("variant").value];
  for (const key of ["picks", "turns", "at"]) keys.delete(key);
  if (algorithm !== setup.keys.algorithm)
    for (const key of ["program", "params", "objects", "leader", "variant"]) keys.delete(key);
  keys.set("algorithm", algorithm);
  if (catalogue.algorithm.some((it) => it.name === algorithm && it.shape)) {
    keys.set("leader", rules === ELECTED.name ? rules : "given");
    keys.set("variant", rules === ELECTED.name ? "" : rules);
  }
  return `#${new URLSearchParams([...keys].filter(([, value]) => value))}`;
}

export function bindChecker({ session }: Page): void {
  const { algorithm, variant } = session.catalogue;
  const offerVariants = (): void =>
    show(
      $("check-variant-row"),
      algorithm.some((it) => it.name === field("algorithm").value && it.shape),
    );
  fillSelect(field("variant"), [REAL_RULES, ELECTED, ...variant]);
  let [latest, followed, before] = [new AbortController(), "", session.setup.keys];
  session.forEachRun(() => {
    const { keys, title } = session.setup;
    const own = keys.algorithm === "custom" ? session.app.source().text : "";
    const rules = keys.variant ?? (keys.leader === ELECTED.name ? keys.leader : "");
    const subject = JSON.stringify([keys.algorithm, rules, keys.params, keys.width, own]);
    // A verdict stays through its own replay, and through other starts for the same rules.
    const isOwn = !own && keys.algorithm === field("algorithm").value && rules === field("variant").value;
    const isRetuned =
      keys.algorithm === before.algorithm && (keys.params !== before.params || keys.width !== before.width);
    before = keys;
    if (subject === followed) return;
    followed = subject;
    if (!isOwn || isRetuned) {
      latest.abort();
      latest = new AbortController();
      $("check-result").replaceChildren();
    }
    fillSelect(field("algorithm"), [...(own ? [{ name: "custom", title, summary: "" }] : []), ...algorithm]);
    [field("algorithm").value, field("variant").value] = [keys.algorithm ?? "", rules];
    offerVariants();
  });
  $("check-form").addEventListener("change", () => {
    offerVariants();
    // A verdict must not stand under other choices than its own.
    if (latest.signal.aborted) $("check-result").replaceChildren();
  });
  onSubmit($("check-form"), () => {
    const [link, size] = [chosenLink(session), field("particles").value];
    const options = { ...(size && { particles: Number(size) }), rounds: $<HTMLInputElement>("check-rounds").checked };
    latest.abort();
    const mine = new AbortController();
    latest = mine;
    const say = (...parts: (Node | string)[]): void =>
      latest === mine ? $("check-result").replaceChildren(el("p", { class: "callout" }, ...parts)) : undefined;
    clearError();
    say("Checking…");
    const isStale = session.textIsAhead;
    void job(
      "Checking",
      async ({ signal, report }) => {
        let result: (Node | string)[] = ["The search did not finish, so it shows nothing."];
        try {
          const call = await startTools(signal, (states) => report(`${count(states)} states`));
          result = findings(session, await call("check", link, options));
          if (isStale) result.push(" This is about the last valid text, not the one in the editor.");
        } finally {
          say(...result);
        }
      },
      mine,
    );
  });
}
