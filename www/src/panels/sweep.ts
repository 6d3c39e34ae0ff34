/** Sweeps, in as many workers as the machine has cores. */

import type { Sweep } from "../../pkg/worker";
import type { Page } from "../page";
import { type Call, startTools } from "../simulator/tools";
import { type Job, job } from "../widgets/busy";
import { $, count, onSubmit } from "../widgets/dom";
import { bindForm, readForm } from "./sweep-form";
import { SweepPlots } from "./sweep-plots";

/** Fills `rows` in the order of the plan, so that a cancelled sweep keeps what it finished. */
async function runAll({ signal, report }: Job, sweep: Sweep, rows: string[]): Promise<void> {
  const first = await startTools(signal);
  const links = await first("planSweep", sweep);
  const queue = links.entries();
  let done = 0;
  const work = async (call: Call): Promise<void> => {
    for (const [index, link] of queue) {
      rows[index] = await call("sweepRow", sweep, link);
      done += 1;
      report(`${count(done)} of ${count(links.length)} runs`, done / links.length);
    }
  };
  const more = Array.from({ length: Math.min(navigator.hardwareConcurrency || 2, 8, links.length) - 1 }, () =>
    startTools(signal).then(work),
  );
  await Promise.all([work(first), ...more]);
}

export function bindSweep(page: Page): void {
  bindForm(page.session);
  const plots = new SweepPlots(page);
  let latest = new AbortController();
  onSubmit($("sweep-form"), async () => {
    const [rows, mine] = [[] as string[], new AbortController()];
    latest.abort();
    latest = mine;
    let [complete, sweep]: [boolean, Sweep | null] = [false, null];
    const run = async (running: Job): Promise<void> => {
      sweep = readForm(page.session);
      await runAll(running, sweep, rows);
      complete = true;
    };
    const plot = (measure: string, key: string): Promise<void> =>
      job("Plotting", async ({ signal }) => {
        if (!sweep) return;
        const summary = await (await startTools(signal))("summariseSweep", sweep, rows.filter(Boolean), measure, key);
        plots.show(summary, complete, plot);
        $("sweep-result").scrollIntoView({ block: "start" });
      });
    await job("Sweeping", run, mine);
    if (rows.length > 0 && latest === mine) await plot("", "");
  });
}
