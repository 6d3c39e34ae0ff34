/** A video of the run: the canvas, recorded while it plays from the start. */

import type { Session } from "../simulator/session";
import type { Job } from "../widgets/busy";
import { $, count, el } from "../widgets/dom";

/** H.264 plays in slide programs, so it comes first. Firefox records only WebM, and older Safari only MP4. */
const TYPES = ["video/mp4;codecs=avc1", "video/webm;codecs=vp8", "video/webm", "video/mp4"];
/** A run that would take longer at the present speed is played faster. */
const LONGEST_SECONDS = 30;
const SHORTEST_SECONDS = 2;
const LONGEST_SIDE = 1920;

/** A canvas to record, and a function that copies the picture to it. H.264 needs one even size throughout. */
function camera(background: string): [HTMLCanvasElement, () => void] {
  const source = $<HTMLCanvasElement>("canvas");
  const shrink = Math.min(1, LONGEST_SIDE / Math.max(source.width, source.height));
  const even = (side: number): string => String(2 * Math.ceil((side * shrink) / 2));
  const film = el("canvas", { width: even(source.width), height: even(source.height) });
  const context = film.getContext("2d");
  const shoot = (): void => {
    const scale = Math.min(film.width / source.width, film.height / source.height);
    const [width, height] = [source.width * scale, source.height * scale];
    Object.assign(context ?? {}, { fillStyle: background });
    context?.fillRect(0, 0, film.width, film.height);
    context?.drawImage(source, (film.width - width) / 2, (film.height - height) / 2, width, height);
  };
  return [film, shoot];
}

export async function record(session: Session, { signal, report }: Job): Promise<Blob> {
  const mimeType = "MediaRecorder" in window ? TYPES.find((type) => MediaRecorder.isTypeSupported(type)) : undefined;
  if (!mimeType) throw new Error("This browser cannot record video. Try a strip of pictures instead.");
  const { generation, moment, setup } = session;
  const { speed } = moment;
  const ours = (): boolean => session.generation === generation && !session.moment.editor;
  const pause = (): void => void (ours() && session.act((app) => app.pause()));
  const reach = async (step: number | "end", go: () => void): Promise<void> => {
    session.act(go);
    await session.rested();
    signal.throwIfAborted();
    const arrived = step === "end" ? session.moment.steps === session.moment.length : session.moment.steps === step;
    if (!ours() || !arrived) throw new Error("The recording was interrupted, so no video was saved.");
  };
  signal.addEventListener("abort", pause);
  if (!setup.endless && moment.length === null) await reach("end", () => session.app.seek("end"));
  const last = setup.endless ? moment.furthest : (session.moment.length ?? session.moment.steps);
  if (last === 0) throw new Error("There is nothing to record yet: the run has no steps.");
  await reach(0, () => session.app.seek("0"));

  const [film, shoot] = camera(getComputedStyle(document.documentElement).backgroundColor);
  const stream = film.captureStream(30);
  const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: 6_000_000 });
  const parts: Blob[] = [];
  recorder.ondataavailable = ({ data }): void => void parts.push(data);
  const stopped = new Promise((resolve) => recorder.addEventListener("stop", resolve));
  const ticker = setInterval(() => {
    shoot();
    report(`step ${count(session.moment.steps)}`, session.moment.steps / last);
  }, 1000 / 30);
  const hold = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 700));
  try {
    recorder.start();
    await hold();
    session.app.setSpeed(Math.min(Math.max(speed, last / LONGEST_SECONDS), Math.max(1, last / SHORTEST_SECONDS)));
    await reach(last, () => signal.aborted || !ours() || session.app.play(last));
    await hold();
  } finally {
    clearInterval(ticker);
    signal.removeEventListener("abort", pause);
    recorder.stop();
    for (const track of stream.getTracks()) track.stop();
    session.act((app) => app.setSpeed(speed));
  }
  if (ours()) session.act((app) => app.seek(String(moment.steps)));
  await stopped;
  const video = new Blob(parts, { type: mimeType });
  if (video.size === 0) throw new Error("The browser's video encoder gave nothing. Try a smaller window.");
  return video;
}
