/** The model's words, as buttons that give their meaning. The meanings are loaded on demand. */

import { button } from "./dom";
import { failedToLoad } from "./messages";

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

export function term(label: string, name: string): HTMLButtonElement {
  const element = button(
    label,
    () => void import("./glossary").then(({ explain }) => explain(element, name), failedToLoad),
    { class: "term" },
  );
  return element;
}

/** Marks each word once. `seen` carries that from one paragraph to the next. */
export function withTerms(text: string, forest: boolean, seen = new Set<string>()): (Node | string)[] {
  const terms = Object.entries({ ...EVERYWHERE, ...(forest && OF_THE_FOREST) });
  const any = new RegExp(`(?<![\\w-])(${terms.map((it) => it[1]).join("|")})(?![\\w-])`, "i");
  return text.split(any).map((part, index) => {
    const name = index % 2 === 1 && terms.find(([, forms]) => new RegExp(`^${forms}$`, "i").test(part))?.[0];
    if (!name || seen.has(name)) return part;
    seen.add(name);
    return term(part, name);
  });
}
