/** Loads the simulator. */

import * as exports from "../../pkg/web";
import wasmUrl from "../../pkg/web.wasm?url";

export interface Simulator {
  exports: Pick<typeof exports, "App" | "catalogue" | "freshRng" | "survey">;
  memory: WebAssembly.Memory;
}

/** Bytes, since streaming needs a content type that not every static server sends. */
export async function wasmAt(url: string): Promise<{ module_or_path: ArrayBuffer }> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return { module_or_path: await response.arrayBuffer() };
}

export async function loadSimulator(): Promise<Simulator> {
  return { exports, memory: (await exports.default(await wasmAt(wasmUrl))).memory };
}
