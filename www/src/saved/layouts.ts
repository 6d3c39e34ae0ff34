/** A file of nodes in each layout that makes it a connected start, as pictures to choose from. */

import type { OpenedFile } from "../../pkg/worker";
import type { Call } from "../simulator/tools";
import { $, button, el, setText } from "../widgets/dom";

/** Returns whether there was a layout to offer. `why` says what is in doubt. */
export async function offerLayouts(
  call: Call,
  read: (layout: string) => Promise<OpenedFile>,
  theme: string,
  why: string,
  choose: (file: OpenedFile) => void,
): Promise<boolean> {
  const [dialog, cards] = [$<HTMLDialogElement>("layout-dialog"), new Map<string, HTMLElement>()];
  for (const [name, meaning] of await call("layouts")) {
    const file = await read(name).catch(() => null);
    if (!file?.how || cards.has(file.link)) continue;
    // Only the start matters here, and another algorithm might refuse it.
    const svg = await call("poster", `#${/start=[^&]*/.exec(file.link)?.[0]}&at=0&layers=none`, theme);
    const card = button("", () => {
      dialog.close();
      choose(file);
    });
    const picture = el("img", { alt: "", src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
    card.append(picture, el("strong", {}, name), el("small", {}, meaning));
    cards.set(file.link, el("li", {}, card));
  }
  if (cards.size === 0) return false;
  setText($("layout-why"), why);
  $("layout-list").replaceChildren(...cards.values());
  dialog.showModal();
  return true;
}
