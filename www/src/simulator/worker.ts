/** A worker: it is sent the tools module's bytes, and then calls to its functions. */

import * as tools from "../../pkg/worker";

export type Tools = Omit<typeof tools, "default" | "initSync">;
export type Request = { wasm: ArrayBuffer } | { name: keyof Tools; args: unknown[] };
export type Reply = { progress: number } | { result: unknown } | { error: string };

const reply = (message: Reply): void => postMessage(message);
let ready: Promise<unknown> = Promise.resolve();

Object.assign(globalThis, { reportProgress: (progress: number): void => reply({ progress }) });

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  if ("wasm" in data) {
    ready = tools.default({ module_or_path: data.wasm });
    return;
  }
  try {
    await ready;
    reply({ result: (Reflect.get(tools, data.name) as (...args: unknown[]) => unknown)(...data.args) });
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const crashed = error instanceof WebAssembly.RuntimeError;
    reply({ error: crashed ? `The work crashed, perhaps for lack of memory (${message}).` : message });
  }
});
