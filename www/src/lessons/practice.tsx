/** One question of practice. */

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Practising } from "../state/state";
import type { Store } from "../state/store";
import { withTerms } from "../widgets/terms";
import { Heading, QuestionForm, Radios, Reading, verdict } from "./feedback";
import { askNext, giveAnswer, offeredAnswers, reasonFor, rightAnswer } from "./questions";

const INTRODUCTION =
  "It sees only its neighbours, so the rest is dimmed. A gold arrow, if you see one, points at the snake's next node.";

/** A run that has been replaced does nothing any more. */
async function watchTheTurn({ particle, step, run }: Practising["question"]): Promise<void> {
  run.act((playback) => playback.seek(String(step)));
  if (await run.rested()) run.act((playback) => playback.pick(particle.id));
}

interface Props {
  store: Store;
  practising: Practising;
  exit(): void;
}

export function Practice({ store, practising, exit }: Props): JSX.Element {
  const { question, answer, asked, right } = practising;
  const { particle } = question;
  const { vocabulary } = question.run.setup;
  const answers = offeredAnswers(particle);
  const [isReminded, setReminded] = useState(false);
  const next = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (answer !== null) next.current?.focus();
  }, [answer]);

  const feedback = useMemo(() => {
    if (answer === null) return isReminded ? "Choose an answer first." : null;
    const truth = rightAnswer(particle);
    return verdict(answer === truth, `The answer is "${truth}"`, withTerms(reasonFor(particle), vocabulary));
  }, [answer, isReminded, particle]);
  const onAnswer = (index: string): void => {
    const chosen = index === "" ? undefined : answers[Number(index)];
    if (answer !== null) return;
    if (chosen === undefined) setReminded(true);
    else store.update(giveAnswer(practising, chosen));
  };
  return (
    <>
      <Reading>
        <p class="quiet">{asked > 0 ? `Practice · ${right} of ${asked} right` : "Practice"}</p>
        <Heading>What will it do?</Heading>
        <p>{withTerms(INTRODUCTION, vocabulary)}</p>
      </Reading>
      <div class="answering">
        <QuestionForm
          prompt="What will the selected particle do if it has the next turn?"
          feedback={feedback}
          onAnswer={onAnswer}
        >
          <Radios labels={answers} />
        </QuestionForm>
        <div class="buttons">
          <button type="button" onClick={exit}>
            All lessons
          </button>
          {answer === null && (
            <button type="submit" form="task" class="primary">
              Check
            </button>
          )}
          {answer !== null && particle.nextRule && (
            <button type="button" onClick={() => watchTheTurn(question)}>
              Watch it
            </button>
          )}
          <button
            type="button"
            ref={next}
            id="lesson-next"
            class={answer === null ? undefined : "primary"}
            onClick={() => askNext(store, "click")}
          >
            Next question
          </button>
        </div>
      </div>
    </>
  );
}
