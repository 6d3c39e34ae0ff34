/** The form of a question, and the line that answers a student. */

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { withCode } from "../widgets/parts";

/** `wrong` opens the line if the answer is not right. */
export function verdict(isRight: boolean, wrong: string, more: ComponentChildren): JSX.Element {
  return (
    <>
      <strong class={isRight ? "good" : "bad"}>{isRight ? "✓ Right. " : `✗ ${wrong}. `}</strong>
      {more}
    </>
  );
}

/** The value of each is its index. */
export function Radios({ labels }: { labels: string[] }): JSX.Element {
  const radio = (label: string, index: number): JSX.Element => (
    <label key={index}>
      <input type="radio" name="answer" value={index} />
      <span>{withCode(label)}</span>
    </label>
  );
  return <div class="checks">{labels.map(radio)}</div>;
}

interface Props {
  prompt: string;
  feedback: ComponentChildren;
  class?: string;
  /** It gets the value of the field named `answer`, which is empty if there is none. */
  onAnswer(answer: string): void;
  children: ComponentChildren;
}

/** Its buttons stand outside it, so that on a phone they stay in view while it scrolls. */
export function QuestionForm({ prompt, feedback, class: classes, onAnswer, children }: Props): JSX.Element {
  const line = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => {
    if (feedback) line.current?.scrollIntoView({ block: "nearest" });
  }, [feedback]);
  const onSubmit = (event: Event & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    onAnswer(String(new FormData(event.currentTarget).get("answer") ?? ""));
  };
  return (
    <form id="task" class={classes} noValidate onSubmit={onSubmit}>
      <div class="callout">
        <fieldset>
          <legend>{withCode(prompt)}</legend>
          {children}
        </fieldset>
      </div>
      <p ref={line} role="status" class="feedback">
        {feedback}
      </p>
    </form>
  );
}

/** A stop's text. */
export function Reading({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: It scrolls, so the keyboard must be able to reach it.
    <div class="reading" tabIndex={0}>
      {children}
    </div>
  );
}

/** It takes the focus when it appears, so that a screen reader begins at the new stop. */
export function Heading({ children }: { children: string }): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    // A lesson in an iframe must not take the focus from the page around it.
    if (document.hasFocus()) heading.current?.focus({ preventScroll: true });
  }, []);
  return (
    <h2 ref={heading} tabIndex={-1}>
      {children}
    </h2>
  );
}
