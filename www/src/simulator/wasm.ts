/** Fetches and starts wasm modules. */

import { notLoaded } from "./failure";

/** A module is fetched whole, since streaming needs a content type that not every static server sends. */
export async function fetchWasm(url: string): Promise<ArrayBuffer> {
  let bytes: ArrayBuffer;
  try {
    bytes = await (await fetch(url)).arrayBuffer();
  } catch {
    throw notLoaded();
  }
  // Some servers answer a request for a missing file with a page of their own, and call it a success.
  const magic = new TextDecoder().decode(bytes.slice(0, 4));
  if (magic !== "\0asm") throw notLoaded();
  return bytes;
}
