/** Files and QR codes, made in a worker from the link alone. */

import type { Page } from "../page";
import type { Session } from "../simulator/session";
import { type Call, startTools } from "../simulator/tools";
import { job } from "../widgets/busy";
import { $, count, download, setText, show } from "../widgets/dom";
import { messageOf, showNote } from "../widgets/messages";
import { record } from "./video";

/** The blank modules that a QR code needs round it. */
const QUIET_ZONE = 4;

function fileName({ setup }: Session, ending: string): string {
  return `amoebot-${setup.keys.algorithm}-${setup.keys.particles}${ending}`;
}

function save(name: string, make: (call: Call) => Promise<string | Uint8Array>): Promise<void> {
  return job(`Making ${name}`, async ({ signal, report }) => {
    const content = await make(await startTools(signal, (steps) => report(`step ${count(steps)}`)));
    download(name, typeof content === "string" ? content : content.slice());
    showNote(`${name} is in your downloads.`);
  });
}

/** A strip shows the whole run, or a run without an end up to now. */
export function savePicture({ session, look }: Page, extension: string, strip: boolean): Promise<void> {
  const [link, name] = [
    session.app.link(strip),
    fileName(session, `${strip ? "-strip" : `-step-${session.moment.heading}`}.${extension}`),
  ];
  const tint = session.setup.scale?.name ?? "state";
  // Figures go on paper, so only a PNG, which goes on slides, follows the theme.
  return save(name, (call) =>
    call("picture", link, extension, strip, look.layers, extension === "png" ? look.theme : "light", tint),
  );
}

export function saveMetrics(session: Session, extension: string): Promise<void> {
  const [link, datetime] = [
    session.app.link(true),
    extension === "json" ? new Date().toISOString().replace(/\.\d+/, "") : undefined,
  ];
  return save(fileName(session, `-metrics.${extension}`), (call) => call("metrics", link, datetime));
}

export function saveScenario(session: Session): Promise<void> {
  const link = session.app.link(false);
  return save(fileName(session, ".json"), (call) => call("scenarioFile", link));
}

export function saveVideo(session: Session): Promise<void> {
  const name = fileName(session, "");
  return job("Recording", async (running) => {
    const video = await record(session, running);
    download(`${name}.${video.type.includes("mp4") ? "mp4" : "webm"}`, video);
  });
}

export async function showQr(address: string): Promise<void> {
  const [canvas, worker] = [$<HTMLCanvasElement>("qr"), new AbortController()];
  canvas.width = 1;
  let note = "";
  try {
    const modules = await (await startTools(worker.signal))("qrCode", address);
    if (address !== $<HTMLInputElement>("share-link").value) return;
    if (modules.length === 0) note = "This link is too long for a QR code. Hand out the scenario file instead.";
    const side = Math.sqrt(modules.length);
    canvas.width = side + 2 * QUIET_ZONE;
    canvas.height = canvas.width;
    const context = canvas.getContext("2d");
    for (const [index, dark] of modules.entries()) {
      if (dark) context?.fillRect(QUIET_ZONE + (index % side), QUIET_ZONE + Math.floor(index / side), 1, 1);
    }
  } catch (error) {
    note = messageOf(error);
  } finally {
    worker.abort();
  }
  setText($("qr-note"), note);
  show($("qr-note"), note !== "");
  show($("qr-enlarge"), note === "");
}
