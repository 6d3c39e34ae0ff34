/** Small components that several panels use. */

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Choice } from "../../pkg/web";
import { type Draft, deleteDraft, type Shelf, storeDraft } from "../saved/drafts";

/** Sets what stands between backticks as code. `prose` makes the rest. */
export function withCode(text: string, prose = (part: string): ComponentChildren => part): ComponentChildren {
  // Splitting at a group puts the matches at the odd places.
  const set = (part: string, index: number): ComponentChildren =>
    index % 2 === 1 ? <code key={index}>{part}</code> : prose(part);
  return text.split(/`([^`]+)`/).map(set);
}

export function Options({ choices }: { choices: Pick<Choice, "name" | "title">[] }): JSX.Element {
  return (
    <>
      {choices.map(({ name, title }) => (
        <option key={name} value={name}>
          {title}
        </option>
      ))}
    </>
  );
}

interface DraftItemProps {
  draft: Draft;
  shelf: Shelf;
  onOpen(): void;
  children: ComponentChildren;
}

/** A stored draft in a list. A deleted one stays in the list for now, so that it can be restored. */
export function DraftItem({ draft, shelf, onOpen, children }: DraftItemProps): JSX.Element {
  const [isDeleted, setDeleted] = useState(false);
  const toggle = (): void => {
    if (isDeleted) storeDraft(draft, shelf);
    else deleteDraft(draft, shelf);
    setDeleted(!isDeleted);
  };
  return (
    <li>
      <button type="button" disabled={isDeleted} onClick={onOpen}>
        {children}
      </button>
      <button type="button" onClick={toggle}>
        {isDeleted ? "Restore" : "Delete"}
      </button>
    </li>
  );
}
