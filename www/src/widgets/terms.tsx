/** The model's words, as buttons that give their meaning. The meanings are loaded on demand. */

import type { ComponentChildren, JSX } from "preact";
import { imported } from "../simulator/failure";
import { showFailure } from "../state/messages";

/** Each word's name in the glossary, and its forms. */
const EVERYWHERE: Record<string, string> = {
  handover: "handovers?",
  tail: "tail",
  port: "ports?",
  round: "rounds",
  scheduler: "scheduler",
  perimeter: "perimeter",
  λ: "λ",
  paper: "the paper",
  seed: "seed",
};
/** A program may mean something else by these. */
const OF_THE_FOREST: Record<string, string> = {
  root: "roots?",
  follower: "followers?",
  retired: "retire[ds]?",
  inactive: "inactive",
  active: "active",
  parent: "parent",
  child: "child(?:ren)?",
  snake: "snake(?:dir)?",
  candidate: "candidates?",
  "A(c)": "A\\(c\\)",
};

/** The further words that an algorithm may ask for, by name. */
const VOCABULARIES: Record<string, Record<string, string>> = { forest: OF_THE_FOREST };

/** `name` is the word's name in the glossary. */
export function Term({ name, children }: { name: string; children: string }): JSX.Element {
  const onClick = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    imported(import("./glossary")).then(({ explain }) => explain(currentTarget, name), showFailure);
  };
  return (
    <button type="button" class="term" onClick={onClick}>
      {children}
    </button>
  );
}

/** Marks each word once. `seen` carries that from one paragraph to the next. */
export function withTerms(text: string, vocabulary: string | null, seen = new Set<string>()): ComponentChildren {
  const terms = Object.entries({ ...EVERYWHERE, ...VOCABULARIES[vocabulary ?? ""] });
  const anyTerm = new RegExp(`(?<![\\w-])(${terms.map(([, forms]) => forms).join("|")})(?![\\w-])`, "i");
  const nameOf = (word: string): string | undefined =>
    terms.find(([, forms]) => new RegExp(`^${forms}$`, "i").test(word))?.[0];
  // Splitting at a group puts the matches at the odd places.
  return text.split(anyTerm).map((part, index) => {
    const name = index % 2 === 1 ? nameOf(part) : undefined;
    if (!name || seen.has(name)) return part;
    seen.add(name);
    return (
      <Term key={name} name={name}>
        {part}
      </Term>
    );
  });
}
