/** Calls into the tools module, in a worker that lives for one job. Cancelling the job ends it. */

import wasmUrl from "../../pkg/worker.wasm?url";
import type { Reply, Request, Tools } from "./worker";
// Inlined, because a page opened as a file may start a worker only from a blob.
import ToolsWorker from "./worker?worker&inline";

let bytes: ArrayBuffer | undefined;

async function wasm(): Promise<ArrayBuffer> {
  if (!bytes) {
    const response = await fetch(wasmUrl).catch(() => undefined);
    if (!response?.ok) throw new Error("The tools could not be loaded. Check the connection and try again.");
    bytes = await response.arrayBuffer();
  }
  return bytes;
}

export type Call = <K extends keyof Tools>(
  name: K,
  ...args: Parameters<Tools[K]>
) => Promise<Awaited<ReturnType<Tools[K]>>>;

/** The worker takes one call at a time. */
export async function startTools(signal: AbortSignal, progress: (count: number) => void = () => {}): Promise<Call> {
  const first: Request = { wasm: await wasm() };
  signal.throwIfAborted();
  const worker = new ToolsWorker();
  let fail = (_: unknown): void => {};
  worker.postMessage(first);
  worker.onerror = (): void => fail(new Error("This browser would not start a worker for the job."));
  signal.addEventListener("abort", () => {
    worker.terminate();
    fail(signal.reason);
  });
  return (name, ...args) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      fail = reject;
      worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
        if ("progress" in data) progress(data.progress);
        else if ("error" in data) reject(new Error(data.error));
        else resolve(data.result as Awaited<ReturnType<Tools[typeof name]>>);
      };
      worker.postMessage({ name, args } satisfies Request);
    });
}
