/** A file of nodes in each layout that makes it a connected start, as pictures to choose from. */

import { type JSX, render } from "preact";
import type { OpenedFile } from "../../pkg/worker";
import type { Call } from "../simulator/tools";
import { $, asImageUrl, setText } from "../widgets/dom";

export interface LayoutCard {
  name: string;
  meaning: string;
  file: OpenedFile;
  svg: string;
}

/** Layouts that give the same start share the first one's card. */
export async function layoutCards(
  call: Call,
  read: (layout: string) => Promise<OpenedFile>,
  theme: string,
): Promise<LayoutCard[]> {
  const cards: LayoutCard[] = [];
  for (const [name, meaning] of await call("layouts")) {
    const file = await read(name).catch(() => null);
    if (!file?.how || cards.some((card) => card.file.link === file.link)) continue;
    // Only the start matters here, and the run's own algorithm might refuse it.
    const start = new URLSearchParams(file.link.slice(1)).get("start");
    const svg = await call("poster", `#start=${start}&at=0&layers=none`, theme);
    cards.push({ name, meaning, file, svg });
  }
  return cards;
}

/** `why` says what is in doubt. */
export function showLayouts(cards: LayoutCard[], why: string, choose: (file: OpenedFile) => void): void {
  const dialog = $<HTMLDialogElement>("layout-dialog");
  const item = ({ name, meaning, file, svg }: LayoutCard): JSX.Element => {
    const onClick = (): void => {
      dialog.close();
      choose(file);
    };
    return (
      <li key={name}>
        <button type="button" onClick={onClick}>
          <img alt="" src={asImageUrl(svg)} />
          <strong>{name}</strong>
          <small>{meaning}</small>
        </button>
      </li>
    );
  };
  setText($("layout-why"), why);
  render(cards.map(item), $("layout-list"));
  dialog.showModal();
}
