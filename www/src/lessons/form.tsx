/** Labelled fields that report every change. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Options } from "../widgets/parts";

interface Props<T> {
  label: string;
  value: T;
  onChange(value: T): void;
}

export function TextField({ label, value, onChange }: Props<string>): JSX.Element {
  return (
    <label class="stacked">
      {label}
      <input autocomplete="off" value={value} onInput={({ currentTarget }) => onChange(currentTarget.value)} />
    </label>
  );
}

interface Area {
  rows?: number;
  example?: string;
}

export function TextArea({ label, value, onChange, rows = 2, example }: Props<string> & Area): JSX.Element {
  return (
    <label class="stacked">
      {label}
      <textarea
        rows={rows}
        placeholder={example}
        value={value}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </label>
  );
}

/**
 * Its lines are tidied as they are read. It keeps what was typed, or a space or a new line would vanish before the
 * next word could follow it.
 */
export function LinesField({ value, onChange, ...rest }: Props<string[]> & Area): JSX.Element {
  const [typed, setTyped] = useState(value.join("\n"));
  const onText = (text: string): void => {
    setTyped(text);
    const lines = text.split("\n").map((line) => line.trim());
    onChange(lines.filter(Boolean));
  };
  return <TextArea {...rest} value={typed} onChange={onText} />;
}

/** It keeps what was typed too, and reads the digits in that. */
export function CountField({ label, value, onChange }: Props<number>): JSX.Element {
  const [typed, setTyped] = useState(String(value));
  const onText = (text: string): void => {
    setTyped(text);
    onChange(Number(text.replace(/\D/g, "").slice(0, 15)));
  };
  return <TextField label={label} value={typed} onChange={onText} />;
}

/** `choices` has the title of each name. */
export function ChoiceField(props: Props<string> & { choices: Record<string, string> }): JSX.Element {
  const { label, value, onChange, choices } = props;
  return (
    <label class="stacked">
      {label}
      <select aria-label={label} value={value} onInput={({ currentTarget }) => onChange(currentTarget.value)}>
        <Options choices={Object.entries(choices).map(([name, title]) => ({ name, title }))} />
      </select>
    </label>
  );
}

export function CheckField({ label, value, onChange }: Props<boolean>): JSX.Element {
  return (
    <div class="checks">
      <label>
        <input type="checkbox" checked={value} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
        {label}
      </label>
    </div>
  );
}
