/** Programs as they were typed, valid or not. Each has a key of its own, so that no tab overwrites another's. */

const PREFIX = "amoebot.draft.";

export interface Draft {
  id: string;
  text: string;
  /** When it was last changed, in milliseconds since 1970. */
  at: number;
}

/** Null if it is not there, or not of a form that this version knows. */
export function loadDraft(id: string): Draft | null {
  try {
    const { v, text, at }: Record<string, unknown> = JSON.parse(localStorage.getItem(PREFIX + id) ?? "");
    return v === 1 && typeof text === "string" ? { id, text, at: Number(at) || 0 } : null;
  } catch {
    return null;
  }
}

/** The latest comes first. */
export function allDrafts(): Draft[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap((key) => loadDraft(key.slice(PREFIX.length)) ?? []).sort((a, b) => b.at - a.at);
  } catch {
    return [];
  }
}

/** Returns whether the browser took it. */
export function storeDraft({ id, text, at }: Draft): boolean {
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify({ v: 1, text, at }));
    return true;
  } catch {
    return false;
  }
}

/** `text` as the next form of `old`. If another tab has changed that since, this is a new draft. */
export function revised(old: Draft | null, text: string): Draft {
  const isOurs = old !== null && (loadDraft(old.id)?.text ?? old.text) === old.text;
  return { id: isOurs ? old.id : crypto.getRandomValues(new Uint32Array(2)).join("-"), text, at: Date.now() };
}

export function deleteDraft({ id }: Draft): void {
  localStorage.removeItem(PREFIX + id);
}
