/** Files and QR codes, made in a worker from the link alone. */

import type { Page } from "../page";
import { type Call, startTools } from "../simulator/tools";
import { type Job, job } from "../widgets/busy";
import { $, asFileName, count, download, setText, show } from "../widgets/dom";
import { messageOf, showNote } from "../widgets/messages";

/** The blank modules that a QR code needs around it. */
const QUIET_ZONE = 4;

interface Made {
  /** What follows the run's name in the file's name. */
  ending: string;
  content: BlobPart;
  warning?: string | null;
}

/** As AmoebotSim writes it: local time, like 2026-12-20 14:05:09. */
function datetime(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 19).replace("T", " ");
}

/** Reads the page now, and makes the file later. A run without an end is covered up to the present step. */
function maker({ session, look, address }: Page, kind: string): (call: Call, job: Job) => Promise<Made> {
  const { app, moment } = session;
  const [now, whole] = [app.link(false), app.link(true)];
  if (kind === "scenario") return async (call) => ({ ending: ".json", content: await call("scenarioFile", now) });
  if (kind === "csv" || kind === "json")
    return async (call) => ({
      ending: `-metrics.${kind}`,
      content: await call("metrics", whole, kind === "json" ? datetime() : undefined),
    });
  if (kind === "video" || kind === "gif") {
    const link = `${address.picture(true)}&speed=${Number.isFinite(moment.speed) ? moment.speed : "max"}`;
    return async (call, running) => {
      const films = await import("./film");
      const content = await films[kind](call, link, look.theme, running);
      return { ending: `.${content.type.split("/")[1]}`, content };
    };
  }
  const strip = $<HTMLInputElement>("strip").checked ? $<HTMLInputElement>("strip-steps").value : undefined;
  const [link, part] = [address.picture(strip !== undefined), strip === undefined ? `step-${moment.heading}` : "strip"];
  const legend = $<HTMLInputElement>("with-legend").checked;
  // Figures go on paper, so only a PNG, which goes on slides, follows the theme.
  const theme = kind === "png" ? look.theme : "light";
  return async (call) => ({ ending: `-${part}.${kind}`, ...(await call("figure", link, kind, strip, theme, legend)) });
}

export function save(page: Page, kind: string): Promise<void> {
  const [dialog, state, { keys, title }] = [
    $<HTMLDialogElement>("share-dialog"),
    $("export-state"),
    page.session.setup,
  ];
  const say = (text: string, isBad = false): void => {
    state.classList.toggle("bad", isBad);
    if (dialog.open) setText(state, text);
    else showNote(text);
    state.scrollIntoView({ block: "nearest" });
  };
  const make = maker(page, kind);
  say("");
  return job("Making the file", async (running) => {
    try {
      const call = await startTools(running.signal, (steps) => running.report(`step ${count(steps)}`));
      const { ending, content, warning } = await make(call, running);
      running.signal.throwIfAborted();
      const name = `amoebot-${keys.algorithm === "custom" ? asFileName(title) : keys.algorithm}-${keys.particles}${ending}`;
      download(name, content);
      say(`${name} is in your downloads. ${warning ?? ""}`.trim());
    } catch (error) {
      // The page's own place for errors lies behind the dialog.
      if (!dialog.open) throw error;
      say(running.signal.aborted ? "Cancelled. Nothing was saved." : messageOf(error), !running.signal.aborted);
    }
  });
}

let qrWorker = new AbortController();

export async function showQr(address: string): Promise<void> {
  const [canvas, worker] = [$<HTMLCanvasElement>("qr"), new AbortController()];
  qrWorker.abort();
  qrWorker = worker;
  canvas.width = 1;
  let note = "";
  try {
    const modules = await (await startTools(worker.signal))("qrCode", address);
    if (modules.length === 0) note = "This link is too long for a QR code. Send the link itself, or a file.";
    const side = Math.sqrt(modules.length);
    canvas.width = side + 2 * QUIET_ZONE;
    canvas.height = canvas.width;
    const context = canvas.getContext("2d");
    for (const [index, dark] of modules.entries()) {
      if (dark) context?.fillRect(QUIET_ZONE + (index % side), QUIET_ZONE + Math.floor(index / side), 1, 1);
    }
  } catch (error) {
    if (worker.signal.aborted) return;
    note = messageOf(error);
  } finally {
    worker.abort();
  }
  setText($("qr-note"), note);
  show($("qr-note"), note !== "");
  show($("qr-enlarge"), note === "");
}
