/** The controls for the theme, the layers, the colours and presenting. */

import { computed, effect, useComputed } from "@preact/signals";
import { type JSX, render } from "preact";
import { save } from "../saved/storage";
import { catalogue } from "../simulator/catalogue";
import { shownLayers } from "../state/queries";
import type { Store } from "../state/store";
import { setLayer, setLayout, setView } from "../state/transitions";
import { watch } from "../state/watch";
import { $, onClick, setAttribute, show } from "../widgets/dom";
import { Options } from "../widgets/parts";
import { asThemeChoice, themeOf } from "./preferences";

const root = document.documentElement;

function LayerBoxes({ store }: { store: Store }): JSX.Element {
  const shown = useComputed(() => shownLayers(store.state).join()).value.split(",");
  return (
    <>
      {catalogue().layers.map(({ name, title }) => (
        <label key={name}>
          <input
            type="checkbox"
            value={name}
            checked={shown.includes(name)}
            onChange={({ currentTarget }) => store.update(setLayer(name, currentTarget.checked))}
          />
          {title}
        </label>
      ))}
    </>
  );
}

function bindColourBy(store: Store): void {
  const field = $<HTMLSelectElement>("tint");
  const colourBy = computed(() => store.state.view.colourBy);
  effect(() => {
    const { variables, program } = store.run.setup;
    const names = ["state", ...variables.map((variable) => variable.name)];
    render(<Options choices={names.map((name) => ({ name, title: name }))} />, field);
    field.value = colourBy.value;
    show($("tint-row"), program !== null && variables.length > 0);
  });
  field.addEventListener("change", () => store.update(setView({ colourBy: field.value })));
}

function bindTheme(store: Store): void {
  const field = $<HTMLSelectElement>("theme");
  field.value = store.state.layout.theme;
  field.addEventListener("change", () => {
    save("theme", field.value);
    store.update(setLayout({ theme: asThemeChoice(field.value) }));
  });
  watch(
    () => themeOf(store.state),
    (theme) => setAttribute(root, "data-theme", theme),
  );
}

function bindPresenting(store: Store): void {
  watch(
    () => store.state.layout.isPresenting,
    (isPresenting) => {
      root.classList.toggle("presenting", isPresenting);
      setAttribute($("present"), "aria-pressed", isPresenting);
    },
  );
  onClick("present", () => {
    const isPresenting = !store.state.layout.isPresenting;
    store.update(setLayout({ isPresenting }));
    // An iPhone has no full screen, and an iframe may be denied it. The large type works regardless.
    if (isPresenting && document.fullscreenEnabled) root.requestFullscreen().catch(() => {});
    if (!isPresenting && document.fullscreenElement) document.exitFullscreen().catch(() => {});
  });
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) store.update(setLayout({ isPresenting: false }));
  });
}

export function bindLook(store: Store): void {
  render(<LayerBoxes store={store} />, $("layers"));
  bindColourBy(store);
  bindTheme(store);
  bindPresenting(store);
  watch(
    () => store.state.layout.isEmbedded,
    (isEmbedded) => document.body.classList.toggle("embedded", isEmbedded),
  );
}
