/** Every algorithm with a picture, a sentence and its paper. */

import type { Listing } from "../../pkg/web";
import type { Page } from "../page";
import { startTools } from "../simulator/tools";
import { $, button, el } from "../widgets/dom";
import { showError } from "../widgets/messages";
import { byTheme, setScene } from "./algorithm";

/** The theme that the pictures on show were drawn for. */
let drawnFor = "";

export async function showGallery({ session, look }: Page): Promise<void> {
  const [dialog, { theme }] = [$<HTMLDialogElement>("gallery-dialog"), look];
  dialog.showModal();
  if (drawnFor === theme) return;
  drawnFor = theme;
  const pictures = new Map<Listing, HTMLImageElement>();
  const card = (listing: Listing): HTMLElement => {
    const picture = el("img", { alt: "" });
    const choose = button("", () => {
      dialog.close();
      setScene(session, listing, () => session.app.play());
    });
    choose.append(picture, el("strong", {}, listing.title), el("span", {}, listing.summary));
    if (listing.paper) choose.append(el("small", {}, listing.paper));
    pictures.set(listing, picture);
    return el("li", {}, choose);
  };
  $("gallery-list").replaceChildren(
    ...byTheme(session).flatMap(([name, listings]) => [el("h3", {}, name), el("ul", {}, ...listings.map(card))]),
  );
  const worker = new AbortController();
  try {
    const call = await startTools(worker.signal);
    for (const [{ name, scene, poster }, picture] of pictures) {
      const svg = await call("poster", `#algorithm=${name}&${scene}&at=${poster}&layers=arrows,counted`, theme);
      picture.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    }
  } catch (error) {
    drawnFor = "";
    showError(error);
  } finally {
    worker.abort();
  }
}
