/** Small helpers for the DOM. Text only ever enters the page as text nodes. */

/** The element of index.html with this id. */
export function $<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element #${id}.`);
  return found as T;
}

type Attributes = Record<string, string | boolean>;

export function el<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children);
  return element;
}

export function button(label: string, action: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = el("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/** Sets what stands between backticks as code. `prose` makes the rest. */
export function withCode(text: string, prose = (part: string): (Node | string)[] => [part]): (Node | string)[] {
  return text.split(/`([^`]+)`/).flatMap((part, index) => (index % 2 === 1 ? el("code", {}, part) : prose(part)));
}

export function onClick(id: string, action: () => void): void {
  $(id).addEventListener("click", action);
}

export function onSubmit(form: HTMLElement, action: () => void): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

/** Leaves the DOM alone when nothing changed, which spares layout and screen readers. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function setAttribute(element: Element, name: string, value: string | number | boolean): void {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

export function show(element: HTMLElement, shown: boolean): void {
  if (element.hidden === shown) element.hidden = !shown;
}

const grouped = new Intl.NumberFormat("en");

export function count(value: number): string {
  return grouped.format(value);
}

/** Counts are shown with commas, so they get typed with them. */
export function ungrouped(typed: string): string {
  return typed.replace(/,(?=\d{3}\b)/g, "");
}

export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
}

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

/** Calls `use` with each file chosen through the hidden input, which the button opens. */
export function filePicker(buttonId: string, inputId: string, use: (file: File) => void): void {
  const input = $<HTMLInputElement>(inputId);
  onClick(buttonId, () => input.click());
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    // Otherwise choosing the same file again would be no change.
    input.value = "";
    if (file) use(file);
  });
}
