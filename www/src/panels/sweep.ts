/** Sweeps, in as many workers as the machine has cores. */

import type { Axes } from "../../pkg/worker";
import type { Page } from "../page";
import { type Call, startTools } from "../simulator/tools";
import { type Job, job } from "../widgets/busy";
import { $, count, el, onSubmit } from "../widgets/dom";
import { SweepPlots } from "./sweep-plots";

/** Plots stop being readable beyond these; `amoebot sweep` has no such limits. */
const MOST_CURVES = 12;
const MOST_REPEATS = 100;
const MOST_SIZES = 30;

const AXES = [
  { key: "algorithm", from: "shapes", title: "Shapes", first: ["hex"] },
  { key: "start", from: "start", title: "Starts", first: ["blob", "line"] },
  { key: "scheduler", from: "automatic", title: "Schedulers", first: ["shuffle"] },
] as const;

function readForm(): [axes: Axes, repeats: number] {
  const chosen = new FormData($<HTMLFormElement>("sweep-form"));
  const axes = AXES.map(({ key }): [string, string[]] => [key, chosen.getAll(key).map(String)]);
  const sizes = [
    ...new Set(
      $<HTMLInputElement>("sweep-sizes")
        .value.split(/[\s,;]+/)
        .filter(Boolean),
    ),
  ].sort((a, b) => Number(a) - Number(b));
  const repeats = $<HTMLInputElement>("sweep-repeats").valueAsNumber;
  const curves = axes.reduce((product, [, values]) => product * values.length, 1);
  if (curves === 0) throw new Error("Choose at least one shape, one start and one scheduler.");
  if (curves > MOST_CURVES)
    throw new Error(
      `That makes ${curves} curves, and the page plots at most ${MOST_CURVES}. The command amoebot sweep has no such limit.`,
    );
  if (sizes.length === 0 || sizes.length > MOST_SIZES)
    throw new Error(`Sizes must be a list of 1 to ${MOST_SIZES} numbers, like 50, 100, 200.`);
  if (!Number.isInteger(repeats) || repeats < 1 || repeats > MOST_REPEATS)
    throw new Error(`Repeats must be a whole number from 1 to ${MOST_REPEATS}.`);
  return [[...axes, ["particles", sizes]], repeats];
}

/** Fills `rows` in the order of the plan, so that a cancelled sweep keeps what it finished. */
async function sweep({ signal, report }: Job, rows: string[]): Promise<void> {
  const form = readForm();
  const first = await startTools(signal);
  const links = await first("planSweep", ...form);
  const queue = links.entries();
  let done = 0;
  const work = async (call: Call): Promise<void> => {
    for (const [index, link] of queue) {
      rows[index] = await call("sweepRow", link);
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
  for (const { key, from, title, first } of AXES) {
    const boxes = page.session.catalogue[from].map(({ name, title }) =>
      el(
        "label",
        {},
        el("input", { type: "checkbox", name: key, value: name, checked: first.some((it) => it === name) }),
        title,
      ),
    );
    $("sweep-axes").append(el("fieldset", { class: "segments" }, el("legend", {}, title), ...boxes));
  }
  const plots = new SweepPlots(page);
  let latest = new AbortController();
  onSubmit($("sweep-form"), async () => {
    const [rows, mine] = [[] as string[], new AbortController()];
    latest.abort();
    latest = mine;
    let complete = false;
    const run = async (running: Job): Promise<void> => {
      await sweep(running, rows);
      complete = true;
    };
    await job("Sweeping", run, mine);
    if (rows.length === 0 || latest !== mine) return;
    await job("Plotting", async ({ signal }) => {
      const summary = await (await startTools(signal))("summariseSweep", rows.filter(Boolean));
      plots.show(summary, complete);
      $("sweep-result").scrollIntoView({ block: "start" });
    });
  });
}
