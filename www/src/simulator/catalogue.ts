/** What the simulator offers to choose. */

import { type Catalogue, type Listing, catalogue as read } from "../../pkg/web";

let known: Catalogue | undefined;

/** The simulator must have been loaded. */
export function catalogue(): Catalogue {
  known ??= read();
  return known;
}

/** A user's own program has no listing. */
export function listingOf(algorithm: string | undefined): Listing | undefined {
  return catalogue().algorithm.find((listing) => listing.name === algorithm);
}

export function listingsByTheme(): [theme: string, listings: Listing[]][] {
  const { algorithm } = catalogue();
  const themes = new Set(algorithm.map((listing) => listing.theme));
  return [...themes].map((theme) => [theme, algorithm.filter((listing) => listing.theme === theme)]);
}

export function layerNames(): string[] {
  return catalogue().layers.map((layer) => layer.name);
}

export function usualLayers(): string[] {
  return catalogue().layers.flatMap((layer) => (layer.on ? [layer.name] : []));
}
