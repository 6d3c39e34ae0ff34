/** Loads the simulator and puts the page together. */

import type { Opened } from "../pkg/web";
import init from "../pkg/web";
import wasmUrl from "../pkg/web.wasm?url";
import { bindControls } from "./controls/fields";
import { bindShortcuts } from "./controls/shortcuts";
import { bindSpeed } from "./controls/speed";
import { bindTransport } from "./controls/transport";
import type { Page } from "./page";
import { bindInspector } from "./panels/inspector";
import type { Learn } from "./panels/learn";
import { failedToLoad, Panel } from "./panels/panel";
import { bindRules } from "./panels/rules";
import { Address, linkInAddress } from "./saved/address";
import { bindFiles } from "./saved/files";
import { load, store } from "./saved/storage";
import { bindShare } from "./share/dialog";
import { reportFailure, Session } from "./simulator/session";
import { Editor } from "./stage/drawing";
import { Hand } from "./stage/hand";
import { bindLatticeInput } from "./stage/lattice-input";
import { bindLegend } from "./stage/legend";
import { Look, reducedMotion } from "./stage/look";
import { bindBusy } from "./widgets/busy";
import { $, onClick } from "./widgets/dom";
import { messageOf, showFatal } from "./widgets/messages";

function assemble(memory: WebAssembly.Memory): void {
  const hadFragment = location.hash.length > 1;
  // Only a reload goes on drawing; a link that is followed must show its run.
  const reloaded = performance
    .getEntriesByType("navigation")
    .some((it) => (it as PerformanceNavigationTiming).type === "reload");
  let resumed = reloaded ? load("editing") : null;
  store("editing", null);
  document.body.classList.remove("loading");
  const [session, panel] = [new Session(linkInAddress()), new Panel()];
  const look = new Look(session);

  let learning: Promise<Learn> | undefined;
  const learn = (): Promise<Learn> => {
    learning ??= import("./panels/learn").then(({ Learn }) => new Learn(page));
    return learning;
  };
  const address = new Address(session, ({ embed, lesson }: Opened) => {
    document.body.classList.toggle("embedded", embed);
    const ownRun = /algorithm=/i.test(location.hash);
    if (resumed === null && (lesson || learning)) learn().then((it) => it.follow(lesson, ownRun), failedToLoad);
  });
  const page: Page = { session, look, panel, address, hand: new Hand(session, look) };
  const editor = new Editor(page);

  bindControls(session);
  bindSpeed(session);
  bindTransport(session);
  bindLegend(session, look);
  bindBusy(session);
  bindLatticeInput(page, editor);
  bindShortcuts(page);
  bindFiles(session, async (file) => (await learn()).openFile(file));
  bindShare(page);
  bindRules(page);
  bindInspector(page);
  panel.loadOnDemand("learn", learn);
  panel.loadOnDemand("proof", async () => (await import("./panels/proof")).bindProof(page));
  panel.loadOnDemand("lab", async () => (await import("./panels/lab")).bindLab(page));
  onClick("to-learn", () => panel.open("learn", true));
  onClick("perimeter", () => panel.open("proof"));
  for (const icon of document.querySelectorAll<HTMLElement>("button.icon")) icon.title = icon.ariaLabel ?? "";
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.querySelector(".close")?.addEventListener("click", () => dialog.close());
  }

  address.begin();
  const firstVisit = !hadFragment && session.first?.bare;
  look.measure();
  if (resumed !== null) editor.open(resumed);
  else if (firstVisit && !reducedMotion.matches) session.act((app) => app.play());
  resumed = null;
  // For tests and benchmarks; no interface.
  Object.assign($("canvas"), { session, memory });
}

async function start(): Promise<void> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Bytes, since streaming needs a content type that not every static server sends.
  assemble((await init({ module_or_path: await response.arrayBuffer() })).memory);
}

addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && reportFailure(error, []));
start().catch((error: unknown) => {
  document.body.classList.add("loading");
  showFatal(`The simulator could not be loaded: ${messageOf(error)}. It needs a current browser with WebAssembly.`);
});
