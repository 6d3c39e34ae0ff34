/** Counts, as the page writes and reads them. */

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
