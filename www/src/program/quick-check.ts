/** Checks the smallest sizes in the background, each time that the editor's program runs. */

import type { Page } from "../page";
import { findings } from "../panels/findings";
import { startTools } from "../simulator/tools";
import { $, count, el } from "../widgets/dom";
import { messageOf } from "../widgets/messages";

const SIZES = [1, 2, 3, 4];
/** Enough for the paper's shapes many times over, and over in a moment. */
const MOST_STATES = 100_000;

export class QuickCheck {
  private job = new AbortController();
  /** What the verdict on show is about. */
  private subject = "";

  constructor(private readonly page: Page) {}

  stop(): void {
    this.job.abort();
    this.subject = "";
    $("quick-check").replaceChildren();
  }

  start(): void {
    const { setup, app, conditions } = this.page.session;
    const subject = JSON.stringify([app.source().text, setup.keys.params, setup.keys.objects, conditions]);
    if (subject === this.subject) return;
    this.stop();
    [this.subject, this.job] = [subject, new AbortController()];
    void this.search(app.link(false), this.job);
  }

  private async search(link: string, job: AbortController): Promise<void> {
    const say = (...parts: (Node | string)[]): void => {
      if (!job.signal.aborted) $("quick-check").replaceChildren(...parts);
    };
    const { conditions } = this.page.session;
    try {
      const call = await startTools(job.signal);
      let refusal: unknown;
      let shown: (Node | string)[] = [];
      for (const particles of SIZES.slice(0, conditions?.particles)) {
        const options = { particles, conditions, maxStates: MOST_STATES };
        // An `assume` may rule out a whole size.
        const report = await call("check", link, options).catch((error: unknown) => {
          refusal = error;
        });
        if (!report) continue;
        // What holds for a whole size says more than a search that ran out.
        if (!report.unfinished || shown.length === 0) shown = findings(this.page.session, report, true);
        else
          shown.push(
            ` With ${particles} there are too many states to finish; the first ${count(report.states)} have no violation.`,
          );
        say(...shown);
        if (!report.ok) break;
      }
      if (shown.length === 0) throw refusal;
    } catch (error) {
      say(el("span", { class: "quiet" }, `Not checked. ${messageOf(error)}`));
    } finally {
      job.abort();
    }
  }
}
