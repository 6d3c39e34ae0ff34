/** Loads the simulator and puts the page together. */

import type { Opened } from "../pkg/web";
import { bindAlgorithm } from "./controls/algorithm";
import { bindControls } from "./controls/fields";
import { bindParameters } from "./controls/parameters";
import { bindShortcuts } from "./controls/shortcuts";
import { bindSpeed } from "./controls/speed";
import { bindTransport } from "./controls/transport";
import type { Learn } from "./lessons/learn";
import type { Page } from "./page";
import { bindInspector } from "./panels/inspector";
import { Panel } from "./panels/panel";
import { bindRules } from "./panels/rules";
import type { ProgramEditor } from "./program/editor";
import { Address, linkInAddress } from "./saved/address";
import { bindFiles } from "./saved/files";
import { load, store } from "./saved/storage";
import { bindShare } from "./share/dialog";
import { loadSimulator, type Simulator } from "./simulator/module";
import { reportFailure, Session } from "./simulator/session";
import { Caption } from "./stage/caption";
import { Editor } from "./stage/drawing";
import { Hand } from "./stage/hand";
import { bindLatticeInput } from "./stage/lattice-input";
import { bindLegend } from "./stage/legend";
import { Look, reducedMotion } from "./stage/look";
import { bindReplay } from "./stage/replay";
import { bindBusy, job } from "./widgets/busy";
import { $, onClick, show } from "./widgets/dom";
import { failedToLoad, messageOf, showFatal } from "./widgets/messages";

function assemble(simulator: Simulator): void {
  const hadFragment = location.hash.length > 1;
  // Only a reload goes on drawing; a link that is followed must show its run.
  const reloaded = performance
    .getEntriesByType("navigation")
    .some((it) => (it as PerformanceNavigationTiming).type === "reload");
  let resumed = reloaded ? load("editing") : null;
  const draft = reloaded ? load("program") : null;
  const building = reloaded ? load("building") : null;
  store("building", null);
  store("editing", null);
  store("program", null);
  document.body.classList.remove("loading");
  const [session, panel] = [new Session(simulator, linkInAddress()), new Panel()];
  const look = new Look(session);

  let learning: Promise<Learn> | undefined;
  const learn = (): Promise<Learn> => {
    learning ??= import("./lessons/learn").then(({ Learn }) => new Learn(page));
    return learning;
  };
  let links = 0;
  const address = new Address(session, look, ({ embed, lesson }: Opened) => {
    document.body.classList.toggle("embedded", embed);
    const ownRun = /algorithm=/i.test(linkInAddress());
    const link = ++links;
    // Another link may have been followed while the lessons were loading.
    const follow = (it: Learn): unknown => link === links && it.follow(lesson, ownRun);
    if (resumed === null && (lesson || learning)) learn().then(follow, failedToLoad);
  });
  const caption = new Caption(session, () => panel.open("learn", true));
  const page: Page = { session, look, panel, address, caption, hand: new Hand(session, look), choosers: new Set() };
  const editor = new Editor(page);
  let writing: Promise<ProgramEditor> | undefined;
  const write = async (use: (editor: ProgramEditor) => void): Promise<void> => {
    writing ??= import("./program/editor").then(({ loadEditor }) => loadEditor(page));
    await job("Loading the editor", async () => writing?.then(use, failedToLoad));
  };

  bindAlgorithm(session);
  bindControls(session);
  bindParameters(session);
  bindSpeed(session);
  bindTransport(session);
  bindLegend(session, look);
  bindReplay(session);
  bindBusy(session);
  bindLatticeInput(page, editor);
  bindShortcuts(page);
  bindFiles(
    page,
    async (file) => (await learn()).openFile(file),
    (text) => write((it) => it.openText(text)),
  );
  bindShare(page);
  bindRules(page);
  bindInspector(page);
  panel.loadOnDemand("learn", learn);
  panel.loadOnDemand("proof", async () => (await import("./panels/proof")).bindProof(page));
  panel.loadOnDemand("lab", async () => (await import("./panels/lab")).bindLab(page));
  onClick("edit-rules", () => write((it) => it.openRules()));
  onClick("drafts", () => write((it) => it.showDrafts()));
  onClick("gallery", () => import("./controls/gallery").then(({ showGallery }) => showGallery(page), failedToLoad));
  let labelling: Promise<() => void> | undefined;
  for (const id of ["add-labels", "share-labels"])
    onClick(id, () => {
      $<HTMLDialogElement>("share-dialog").close();
      labelling ??= import("./stage/labelling").then(({ bindLabelling }) => bindLabelling(page));
      labelling.then((begin) => begin(), failedToLoad);
    });
  $("home").addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    page.hand.set(false);
    panel.close();
    session.speedChosen = false;
    address.go(reducedMotion.matches ? "#" : "#play=1");
  });
  show($("offline"), import.meta.env.MODE !== "offline");
  onClick("to-learn", () => panel.open("learn", true));
  onClick("perimeter", () => panel.open("proof"));
  for (const icon of document.querySelectorAll<HTMLElement>("button.icon")) icon.title = icon.ariaLabel ?? "";
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.querySelector(".close")?.addEventListener("click", () => dialog.close());
  }

  address.begin();
  const firstVisit = !hadFragment && session.first?.bare;
  look.measure();
  const { generation } = session;
  if (resumed !== null) editor.open(resumed);
  // The editor takes a while to load, and must not replace a run that the user has chosen meanwhile.
  else if (draft !== null)
    void write((it) => (session.generation === generation ? it.resume(draft) : store("program", null)));
  else if (firstVisit && !reducedMotion.matches) session.act((app) => app.play());
  if (building !== null) learn().then((it) => it.resumeBuilding(building), failedToLoad);
  resumed = null;
  // For tests and benchmarks; no interface.
  Object.assign($("canvas"), { session });
}

addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && reportFailure(error, []));
loadSimulator()
  .then(assemble)
  .catch((error: unknown) => {
    document.body.classList.add("loading");
    showFatal(`The simulator could not be loaded: ${messageOf(error)}. It needs a current browser with WebAssembly.`);
  });
