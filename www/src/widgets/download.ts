/** Saving a file. */

import { el } from "./dom";

/** Safari and Android add `.txt` to a name whose type they take for plain text, and leave any other as it is. */
const TYPES: Record<string, string> = {
  csv: "text/csv",
  gif: "image/gif",
  json: "application/json",
  mp4: "video/mp4",
  png: "image/png",
  svg: "image/svg+xml",
  tex: "application/x-tex",
  webm: "video/webm",
};

/** A title as the first part of a file's name. */
export function asFileName(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, "-")
    .slice(0, 60);
}

export function download(name: string, content: BlobPart): void {
  const type = TYPES[name.split(".").at(-1) ?? ""] ?? "application/octet-stream";
  const href = URL.createObjectURL(new Blob([content], { type }));
  el("a", { href, download: name }).click();
  // Safari reads the blob only after the user has confirmed the download.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
