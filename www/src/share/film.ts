/** Films, frame by frame. Nothing here waits for a clock or for the screen, so a busy or hidden tab loses no frame. */

import {
  BufferTarget,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
} from "mediabunny";
import type { Call } from "../simulator/tools";
import type { Job } from "../widgets/busy";

const FRAME = { width: 1280, height: 720, bitrate: 4_000_000 };

export async function gif(call: Call, link: string, theme: string, { report }: Job): Promise<Blob> {
  const { film, frames } = await call("beginFilm", link, theme, true);
  for (let frame = 0; frame < frames; frame++) {
    report(`frame ${frame + 1} of ${frames}`, frame / frames);
    (await call("nextFrame", film)).close();
  }
  return new Blob([(await call("finishGif", film)).slice()], { type: "image/gif" });
}

export async function video(call: Call, link: string, theme: string, { report }: Job): Promise<Blob> {
  // H.264 plays in slide programs, so it comes first.
  const codec = await getFirstEncodableVideoCodec(["avc", "vp8", "vp9"], FRAME);
  if (!codec)
    throw new Error(
      `${isSecureContext ? "This browser cannot encode video" : "Browsers encode video only on pages with https"}. A GIF works everywhere.`,
    );
  const { film, frames, rate } = await call("beginFilm", link, theme, false);
  const format = codec === "avc" ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new VideoSampleSource({ codec, bitrate: FRAME.bitrate });
  output.addVideoTrack(source, { frameRate: rate });
  await output.start();
  try {
    for (let frame = 0; frame < frames; frame++) {
      report(`frame ${frame + 1} of ${frames}`, frame / frames);
      const picture = await call("nextFrame", film);
      const sample = new VideoSample(picture, { timestamp: frame / rate, duration: 1 / rate });
      await source.add(sample).finally(() => sample.close());
      picture.close();
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return new Blob([output.target.buffer ?? ""], { type: format.mimeType });
}
