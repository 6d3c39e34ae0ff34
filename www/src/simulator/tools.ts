/** Calls into the tools module, in a worker that lives for one job. Cancelling the job ends it. */

import wasmUrl from "../../pkg/worker.wasm?url";
import { abortedWith, untilAborted } from "./abort";
import { type Caller, Calls, type Reply } from "./calls";
import { fetchWasm } from "./wasm";
import type { Start, Tools } from "./worker";
// It is inlined, because a page opened as a file may start a worker only from a blob.
import ToolsWorker from "./worker?worker&inline";

export type Call = Caller<Tools>;

let fetching: Promise<ArrayBuffer> | undefined;

/** Fetches the module once for all workers, and again only after a failure. */
function toolsModule(): Promise<ArrayBuffer> {
  fetching ??= fetchWasm(wasmUrl).catch((error: unknown) => {
    fetching = undefined;
    throw error;
  });
  return fetching;
}

/** The worker lives until `signal` is aborted. `onProgress` gets counts of steps or states. */
export async function startTools(signal: AbortSignal, onProgress: (count: number) => void = () => {}): Promise<Call> {
  const start: Start = { wasm: await untilAborted(toolsModule(), signal) };
  signal.throwIfAborted();
  const worker = new ToolsWorker();
  const calls = new Calls((request) => worker.postMessage(request), onProgress);
  worker.postMessage(start);
  worker.onmessage = ({ data }: MessageEvent<Reply>): void => calls.receive(data);
  worker.onerror = (): void => calls.end(new Error("This browser would not start a worker for the job."));
  signal.addEventListener("abort", () => {
    worker.terminate();
    calls.end(signal.reason);
  });
  return ((name, ...args) => calls.call(name, args)) as Call;
}

/** Lends `work` a worker, and ends it afterwards. */
export async function withTools<T>(work: (call: Call) => Promise<T>, signal?: AbortSignal): Promise<T> {
  const done = abortedWith(signal);
  try {
    return await work(await startTools(done.signal));
  } finally {
    done.abort();
  }
}
