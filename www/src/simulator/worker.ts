/** A worker: it is sent the tools module's bytes, and then calls to its functions. */

import * as wasm from "../../pkg/worker";
import { answer, type Reply, type Request } from "./calls";

interface Film {
  filming: wasm.Filming;
  surface: OffscreenCanvas;
}

/** The page names a film by its place here. */
const films: Film[] = [];

function filmAt(index: number): Film {
  const film = films[index];
  if (!film) throw new Error("No such film has been begun.");
  return film;
}

/** The tools that need a canvas. */
const painting = {
  async figure(
    link: string,
    extension: string,
    strip: string | undefined,
    theme: string,
    legend: boolean,
  ): Promise<{ content: Blob | string; warning: string | null }> {
    const surface = new OffscreenCanvas(1, 1);
    const { text, warning } = wasm.picture(surface, link, extension, strip, theme, legend);
    return { content: extension === "png" ? await surface.convertToBlob() : text, warning };
  },
  beginFilm(link: string, theme: string, asGif: boolean): { film: number; frames: number; rate: number } {
    const surface = new OffscreenCanvas(1, 1);
    surface.getContext("2d", { alpha: false, willReadFrequently: asGif });
    const filming = new wasm.Filming(surface, link, theme, asGif);
    films.push({ filming, surface });
    return { film: films.length - 1, frames: filming.frames(), rate: filming.rate };
  },
  nextFrame(film: number): ImageBitmap {
    const { filming, surface } = filmAt(film);
    filming.paint();
    return surface.transferToImageBitmap();
  },
  finishGif: (film: number): Uint8Array => filmAt(film).filming.gif(),
};

export type Tools = Omit<typeof wasm, "default" | "initSync" | "Filming" | "picture"> & typeof painting;

/** The first message. */
export interface Start {
  wasm: ArrayBuffer;
}

const tools: Tools = { ...wasm, ...painting };
let ready: Promise<unknown> = Promise.resolve();
/** The call that the module is working on. It runs without a break, so progress can only be that call's. */
let working = 0;

function send(reply: Reply): void {
  const transfer = "result" in reply && reply.result instanceof ImageBitmap ? [reply.result] : [];
  postMessage(reply, { transfer });
}

async function run({ id, name, args }: Request): Promise<unknown> {
  await ready;
  working = id;
  const tool = tools[name as keyof Tools] as (...args: unknown[]) => unknown;
  return tool(...args);
}

Object.assign(globalThis, { reportProgress: (progress: number): void => send({ id: working, progress }) });

addEventListener("message", async ({ data }: MessageEvent<Start | Request>) => {
  if ("wasm" in data) ready = wasm.default({ module_or_path: data.wasm });
  else send(await answer(data.id, () => run(data)));
});
