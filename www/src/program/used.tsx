/** A program that the user's own builds on, shown read-only under it. */

import { EditorState } from "@codemirror/state";
import type { ReadonlySignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { watch } from "../state/watch";
import { type Debugging, markView } from "./debugger";
import { SourceView } from "./source-view";

interface Props {
  name: string;
  text: string;
  debugging: ReadonlySignal<Debugging | null>;
  mayScroll(): boolean;
  writeOut(): void;
}

/** A host takes only one view, so each name needs an instance of its own. */
export function UsedProgram({ name, text, debugging, mayScroll, writeOut }: Props): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!host.current) return undefined;
    const source = new SourceView(host.current, `The used program ${name}`, EditorState.readOnly.of(true));
    source.load(text);
    const stop = watch(
      () => debugging.value,
      (shown) => shown && markView(source, name, shown, mayScroll()),
    );
    return () => {
      stop();
      source.view.destroy();
    };
  }, []);
  return (
    <>
      <div class="buttons spread">
        <h2>{name} (used, read only)</h2>
        <button type="button" class="link" onClick={writeOut}>
          Write it out in place
        </button>
      </div>
      <div class="source" ref={host} />
    </>
  );
}
