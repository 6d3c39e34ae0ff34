/** Captions for a student who has not met the forest's words yet. */

import type { Moment } from "../../pkg/web";
import type { Stop } from "./file";

const MOVES: Record<string, string> = {
  expand: "expanded into an empty node.",
  contract: "contracted into its head.",
  push: "pushed into a neighbour's tail: a handover.",
  pull: "pulled a neighbour into its tail: a handover.",
};

function plain({ last }: Moment): string {
  return last
    ? `Particle ${last.by} (shaded) ${MOVES[last.rule] ?? "had the last turn, and only changed its colour."}`
    : "";
}

/** Null is the page's own. */
export function storyFor(captions: Stop["captions"]): ((moment: Moment) => string) | null {
  if (captions === "none") return () => "";
  return captions === "plain" ? plain : null;
}
