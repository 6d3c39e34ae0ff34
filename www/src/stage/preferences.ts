/** What the user's system and earlier visits say about the look. */

import { type ReadonlySignal, signal } from "@preact/signals";
import { load } from "../saved/storage";
import type { State, ThemeChoice } from "../state/state";

function mediaQuery(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener("change", () => {
    matches.value = media.matches;
  });
  return matches;
}

export const reducedMotion = mediaQuery("(prefers-reduced-motion: reduce)");
const systemIsDark = mediaQuery("(prefers-color-scheme: dark)");

export function asThemeChoice(name: string | null): ThemeChoice {
  return name === "light" || name === "dark" ? name : "auto";
}

export function storedTheme(): ThemeChoice {
  return asThemeChoice(load("theme"));
}

export function themeOf({ layout }: State): "light" | "dark" {
  if (layout.theme !== "auto") return layout.theme;
  return systemIsDark.value ? "dark" : "light";
}

/** It changes whenever the colours or the size of the type do. */
export function styleOf(state: State): string {
  return `${themeOf(state)} ${state.layout.isPresenting}`;
}
