/** The fields for a program's parameters. */

import { effect } from "@preact/signals";
import { type JSX, render } from "preact";
import type { Parameter } from "../../pkg/web";
import { restartWith } from "../state/change";
import type { Store } from "../state/store";
import { $, show } from "../widgets/dom";
import { seriesOf } from "./nudges";

/** More than these would crowd the picture. Setup has them all. */
const ON_STAGE = 3;

function Field({ store, id, parameter }: { store: Store; id: string; parameter: Parameter }): JSX.Element {
  const { name, value, low, high, isWhole, note } = parameter;
  const onChange = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const hasBegun = store.request({ ...restartWith({ params: `${name}:${input.value}` }), series: seriesOf(input) });
    if (!hasBegun) input.value = String(value);
  };
  return (
    <>
      <label for={id}>{name}</label>
      <input
        id={id}
        type="number"
        title={note}
        min={low}
        max={high}
        step={isWhole ? 1 : "any"}
        value={value}
        onChange={onChange}
      />
    </>
  );
}

export function bindParameters(store: Store): void {
  const onStage = (parameter: Parameter): JSX.Element => (
    <Field key={parameter.name} store={store} id={`stage-parameter-${parameter.name}`} parameter={parameter} />
  );
  const inSetup = (parameter: Parameter): JSX.Element => (
    <div key={parameter.name} class="row">
      <Field store={store} id={`parameter-${parameter.name}`} parameter={parameter} />
      <small>{`${parameter.note} From ${parameter.low} to ${parameter.high}.`}</small>
    </div>
  );
  effect(() => {
    const { parameters } = store.run.setup;
    render(parameters.slice(0, ON_STAGE).map(onStage), $("stage-parameters"));
    render(parameters.map(inSetup), $("parameters"));
    for (const id of ["stage-parameters", "parameters"]) show($(id), parameters.length > 0);
  });
}
