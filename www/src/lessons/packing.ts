/** A lesson as the value of a link's key: its JSON, through gzip and base64url. Gzip has the checksum. */

import { badInput, Failed } from "../simulator/failure";
import { LARGEST_FILE, type Lesson, readLesson } from "./file";

export const PACKED = "packed:";
/** Chrome opens no address of more than 2 MB. */
const LONGEST = 1_000_000;

async function through(bytes: BlobPart, filter: GenericTransformStream): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough<BlobPart & Uint8Array>(filter).getReader();
  const parts: BlobPart[] = [];
  for (let size = 0; size <= LARGEST_FILE; ) {
    const { done, value } = await reader.read();
    if (done) return new Uint8Array(await new Blob(parts).arrayBuffer());
    parts.push(value);
    size += value.length;
  }
  await reader.cancel();
  throw badInput("The lesson in the link is too large: the limit is 5 MB.");
}

/** Null if no link could hold it. */
export async function pack(lesson: Lesson): Promise<string | null> {
  const bytes = await through(JSON.stringify(lesson), new CompressionStream("gzip"));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.length > LONGEST ? null : PACKED + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function unpack(key: string): Promise<Lesson> {
  let bytes: Uint8Array;
  try {
    const binary = atob(key.slice(PACKED.length).replaceAll("-", "+").replaceAll("_", "/"));
    bytes = await through(
      Uint8Array.from(binary, (it) => it.charCodeAt(0)),
      new DecompressionStream("gzip"),
    );
  } catch (error) {
    if (error instanceof Failed) throw error;
    throw badInput("The lesson in the link is cut off or damaged. Ask for the link again.");
  }
  return readLesson("What the link holds", new TextDecoder().decode(bytes));
}
