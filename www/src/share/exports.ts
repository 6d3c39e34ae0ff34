/** Files and QR codes, made in a worker from the link alone. */

import type { Page } from "../page";
import { Latest } from "../simulator/abort";
import { imported } from "../simulator/failure";
import { type Call, startTools, withTools } from "../simulator/tools";
import { themeOf } from "../stage/preferences";
import { speedKey } from "../state/links";
import { type Job, job } from "../widgets/busy";
import { $ } from "../widgets/dom";
import { asFileName, download } from "../widgets/download";
import { count } from "../widgets/numbers";
import { showExportFailure, showExportState, showQrNote } from "./notes";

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

/** A maker is given what it needs of the page at once, so the user may go on while it works. */
type Maker = (call: Call, job: Job) => Promise<Made>;

function filmMaker({ store, screen }: Page, kind: "video" | "gif"): Maker {
  const link = store.run.playback.linkToEnd() + screen.pictureKeys() + speedKey(store.state);
  const theme = themeOf(store.state);
  return async (call, running) => {
    const films = await imported(import("./film"));
    const content = await films[kind](call, link, theme, running);
    return { ending: `.${content.type.split("/")[1]}`, content };
  };
}

function figureMaker({ store, screen }: Page, extension: string): Maker {
  const isStrip = $<HTMLInputElement>("strip").checked;
  const steps = isStrip ? $<HTMLInputElement>("strip-steps").value : undefined;
  const link = isStrip ? store.run.playback.linkToEnd() + screen.pictureKeys() : screen.pictureLink();
  const ending = isStrip ? `-strip.${extension}` : `-step-${store.moment.heading}.${extension}`;
  const withLegend = $<HTMLInputElement>("with-legend").checked;
  // Figures go on paper, so only a PNG, which goes on slides, follows the theme.
  const theme = extension === "png" ? themeOf(store.state) : "light";
  return async (call) => ({ ending, ...(await call("figure", link, extension, steps, theme, withLegend)) });
}

function makerOf(page: Page, kind: string): Maker {
  const { playback } = page.store.run;
  switch (kind) {
    case "scenario": {
      const link = playback.link();
      return async (call) => ({ ending: ".json", content: await call("scenarioFile", link) });
    }
    case "csv":
    case "json": {
      const link = playback.linkToEnd();
      const time = kind === "json" ? datetime() : undefined;
      return async (call) => ({ ending: `-metrics.${kind}`, content: await call("metrics", link, time) });
    }
    case "video":
    case "gif":
      return filmMaker(page, kind);
    default:
      return figureMaker(page, kind);
  }
}

export async function saveFile(page: Page, kind: string): Promise<void> {
  const { keys, title } = page.store.run.setup;
  const stem = `amoebot-${keys.algorithm === "custom" ? asFileName(title) : keys.algorithm}-${keys.particles}`;
  const make = makerOf(page, kind);
  const work = async (running: Job): Promise<Made> =>
    make(await startTools(running.signal, (steps) => running.report(`step ${count(steps)}`)), running);
  showExportState("");
  try {
    const { ending, content, warning } = await job("Making the file", work);
    download(stem + ending, content);
    showExportState(`${stem}${ending} is in your downloads. ${warning ?? ""}`.trim());
  } catch (error) {
    showExportFailure(error);
  }
}

/** `modules` are the code's squares, row by row. */
function paintQr(canvas: HTMLCanvasElement, modules: Uint8Array): void {
  const side = Math.sqrt(modules.length);
  canvas.width = side + 2 * QUIET_ZONE;
  canvas.height = canvas.width;
  const context = canvas.getContext("2d");
  for (const [index, isDark] of modules.entries()) {
    if (isDark) context?.fillRect(QUIET_ZONE + (index % side), QUIET_ZONE + Math.floor(index / side), 1, 1);
  }
}

const qrWork = new Latest();

export async function showQr(address: string): Promise<void> {
  const canvas = $<HTMLCanvasElement>("qr");
  const signal = qrWork.begin();
  canvas.width = 1;
  try {
    const modules = await withTools((call) => call("qrCode", address), signal);
    paintQr(canvas, modules);
    showQrNote(modules.length > 0 ? null : "This link is too long for a QR code. Send the link itself, or a file.");
  } catch (error) {
    if (!signal.aborted) showQrNote({ error });
  }
}
