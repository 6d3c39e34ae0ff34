/** A worker: it is sent the tools module's bytes, and then calls to its functions. */

import * as wasm from "../../pkg/worker";

let filming: { film: wasm.Filming; surface: OffscreenCanvas } | undefined;

function underWay(): NonNullable<typeof filming> {
  if (!filming) throw new Error("No film has been begun.");
  return filming;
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
  beginFilm(link: string, theme: string, asGif: boolean): { frames: number; rate: number } {
    const surface = new OffscreenCanvas(1, 1);
    surface.getContext("2d", { alpha: false, willReadFrequently: asGif });
    filming = { film: new wasm.Filming(surface, link, theme, asGif), surface };
    return { frames: filming.film.frames(), rate: filming.film.rate };
  },
  nextFrame(): ImageBitmap {
    underWay().film.paint();
    return underWay().surface.transferToImageBitmap();
  },
  finishGif: (): Uint8Array => underWay().film.gif(),
};

export type Tools = Omit<typeof wasm, "default" | "initSync" | "Filming" | "picture"> & typeof painting;
export type Request = { wasm: ArrayBuffer } | { name: keyof Tools; args: unknown[] };
export type Reply = { progress: number } | { result: unknown } | { error: string };

const tools: Tools = { ...wasm, ...painting };
const reply = (message: Reply, transfer: Transferable[] = []): void => postMessage(message, { transfer });
let ready: Promise<unknown> = Promise.resolve();

Object.assign(globalThis, { reportProgress: (progress: number): void => reply({ progress }) });

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  if ("wasm" in data) {
    ready = wasm.default({ module_or_path: data.wasm });
    return;
  }
  try {
    await ready;
    const result = await (tools[data.name] as (...args: unknown[]) => unknown)(...data.args);
    reply({ result }, result instanceof ImageBitmap ? [result] : []);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const crashed = error instanceof WebAssembly.RuntimeError;
    reply({ error: crashed ? `The work crashed, perhaps for lack of memory (${message}).` : message });
  }
});
