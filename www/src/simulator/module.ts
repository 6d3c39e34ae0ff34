/** The simulator comes in two builds. The one without the rule language and the elections keeps the first load small. */

import * as builtIn from "../../pkg/web";
import builtInUrl from "../../pkg/web.wasm?url";

export interface Simulator {
  exports: Pick<typeof builtIn, "App" | "catalogue" | "freshRng" | "survey">;
  memory: WebAssembly.Memory;
  runsPrograms: boolean;
}

/** Bytes, since streaming needs a content type that not every static server sends. */
export async function wasmAt(url: string): Promise<{ module_or_path: ArrayBuffer }> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return { module_or_path: await response.arrayBuffer() };
}

export async function loadWithPrograms(): Promise<Simulator> {
  const [exports, wasm] = await Promise.all([
    import("../../pkg/programs"),
    import("../../pkg/programs.wasm?url").then((url) => wasmAt(url.default)),
  ]);
  return { exports, memory: (await exports.default(wasm)).memory, runsPrograms: true };
}

/** A wrong guess here costs only time: the larger build runs everything, and the smaller one hands over to it. */
const NEEDS_PROGRAMS =
  /program=|leader=(?!given)|algorithm=(?!(hex|tri|line|diamond|square|rectangle|tri-centred|compression)(&|$))/i;

export async function loadFor(link: string): Promise<Simulator> {
  if (import.meta.env.MODE === "offline" || NEEDS_PROGRAMS.test(link)) return loadWithPrograms();
  return { exports: builtIn, memory: (await builtIn.default(await wasmAt(builtInUrl))).memory, runsPrograms: false };
}
