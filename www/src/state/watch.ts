/** Reacting to a part of the state. */

import { computed, effect, untracked } from "@preact/signals";

/** Calls `react` now, and again whenever `read` gives another value. Returns the function that stops this. */
export function watch<T>(read: () => T, react: (value: T) => void): () => void {
  const watched = computed(read);
  return effect(() => {
    const { value } = watched;
    untracked(() => react(value));
  });
}
