/** Mouse, touch and keyboard on the canvas. */

import type { Page } from "../page";
import { $, onClick, setAttribute, setText } from "../widgets/dom";
import { clearError } from "../widgets/messages";
import type { Editor } from "./drawing";

/** A press that moves less than this many pixels is a click. */
const SLOP = 6;
const CURSOR_KEYS: Record<string, [east: number, north: number]> = {
  ArrowRight: [1, 0],
  ArrowLeft: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

interface Place {
  x: number;
  y: number;
}

export function bindLatticeInput(page: Page, editor: Editor): void {
  const { session } = page;
  bindPointers(page, editor);
  bindCursor(page, editor);
  const zoomByWheel = (event: WheelEvent): void => {
    // Inside someone else's page, the wheel is for scrolling that page.
    if (document.body.classList.contains("embedded") && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
    // A pinch on a touchpad arrives as small turns with Ctrl.
    const turn = Math.max(-0.5, Math.min(0.5, pixels * (event.ctrlKey ? 0.01 : 0.002)));
    session.act((app) => app.zoom(Math.exp(-turn), event.clientX, event.clientY));
  };
  $("canvas").addEventListener("wheel", zoomByWheel, { passive: false });
  onClick("zoom-in", () => session.act((app) => app.zoom(1.5)));
  onClick("zoom-out", () => session.act((app) => app.zoom(1 / 1.5)));
  onClick("fit", () => session.act((app) => app.fit()));
  session.on("moment", () => setAttribute($("fit"), "aria-pressed", session.moment.fitted));
}

function particleAt({ session }: Page, [x = 0, y = 0]: Int32Array): number | undefined {
  return session.app.particleAt(x, y);
}

/** A click or Enter on a node, outside the editor. */
function choose(page: Page, node: Int32Array): void {
  const { session, panel, hand } = page;
  const [particle, chooser] = [particleAt(page, node), [...page.choosers].at(-1)];
  if (chooser) {
    chooser(node[0] ?? 0, node[1] ?? 0);
    return;
  }
  if (hand.on) {
    if (particle !== undefined) hand.activate(particle);
    return;
  }
  // A lesson and the debugger have their own use for the selection.
  const stays = panel.shown === "learn" || (panel.shown === "rules" && !$("program").hidden);
  const quietly = particle === undefined || stays || document.body.classList.contains("embedded");
  session.act((app) => {
    app.select(particle);
    if (!quietly) app.lookClosely();
  });
  if (!quietly) panel.open("inspect");
}

function bindPointers(page: Page, editor: Editor): void {
  const { session } = page;
  const canvas = $("canvas");
  const pointers = new Map<number, Place>();
  const nodeAt = ({ x, y }: Place): Int32Array => session.app.nodeAt(x, y);
  const isDrawing = (): boolean => session.moment.editor !== null && editor.tool !== "pan";
  /** What the press under way is. It stays a `click` until it has moved, so that a pinch paints nothing. */
  let gesture: "click" | "pan" | "stroke" = "pan";
  let tool: string | null = null;
  const stroke = (from: Place, to: Place): void => {
    const ends = Int32Array.of(...nodeAt(from), ...nodeAt(to));
    // An error was about the drawing as it stood.
    if (gesture !== "stroke") clearError();
    session.act((app) => app.stroke(tool ?? "", ends, gesture === "stroke"));
  };

  canvas.addEventListener("pointerdown", (event) => {
    // The keyboard's cursor is for the keyboard: after a click, the arrow keys should still step.
    event.preventDefault();
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    window.focus();
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    gesture = pointers.size === 1 && event.button !== 1 ? "click" : "pan";
    tool = isDrawing() ? editor.tool : null;
    if (tool && event.button === 2) tool = "erase";
  });

  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), { x: event.clientX, y: event.clientY }];
    if (!from) {
      const over = session.moment.editor === null && particleAt(page, nodeAt(to)) !== undefined ? "point" : "";
      setAttribute(canvas, "data-cursor", isDrawing() || page.choosers.size > 0 ? "draw" : over);
      return;
    }
    if (gesture === "click" && Math.hypot(to.x - from.x, to.y - from.y) < SLOP) return;
    pointers.set(event.pointerId, to);
    if (tool && gesture !== "pan") {
      // The seed goes only where the drag ends.
      if (tool !== "seed") stroke(from, to);
      gesture = tool === "seed" ? "click" : "stroke";
      return;
    }
    gesture = "pan";
    const other = [...pointers.values()].find((place) => place !== to);
    session.act((app) => {
      app.pan((to.x - from.x) / pointers.size, (to.y - from.y) / pointers.size);
      if (!other) return;
      const span = (place: Place): number => Math.max(1, Math.hypot(place.x - other.x, place.y - other.y));
      app.zoom(span(to) / span(from), (to.x + other.x) / 2, (to.y + other.y) / 2);
    });
  });

  const release = (event: PointerEvent): void => {
    const place = pointers.get(event.pointerId);
    pointers.delete(event.pointerId);
    if (place && gesture === "click" && event.type === "pointerup") {
      if (tool) stroke(place, place);
      else if (!session.moment.editor && event.button === 0) choose(page, nodeAt(place));
    }
    if (place && tool) editor.save();
  };
  canvas.addEventListener("pointerup", release);
  canvas.addEventListener("pointercancel", release);
  canvas.addEventListener("mousedown", (event) => event.preventDefault());
  // A tap can open the panel, and its click would then land on whatever has moved under the finger.
  canvas.addEventListener("touchend", (event) => event.cancelable && event.preventDefault());
  canvas.addEventListener("contextmenu", (event) => isDrawing() && event.preventDefault());
}

function bindCursor(page: Page, editor: Editor): void {
  const { session } = page;
  const canvas = $("canvas");
  let cursor: Int32Array = Int32Array.of(0, 0);
  const announce = (): void => {
    const [x = 0, y = 0] = cursor;
    const particle = session.inspect(particleAt(page, cursor));
    const drawn = session.app.drawnAt(x, y);
    const content = session.moment.editor ? drawn : particle && `particle ${particle.id}, ${particle.state}`;
    setText($("cursor-place"), `${x}, ${y}: ${content ?? "empty"}`);
  };
  const move = (east: number, north: number): void => {
    session.act((app) => {
      cursor = app.moveCursor(east, north);
    });
    announce();
  };
  canvas.addEventListener("focus", () => move(0, 0));
  canvas.addEventListener("blur", () => session.act((app) => app.hideCursor()));
  canvas.addEventListener("keydown", (event) => {
    const way = CURSOR_KEYS[event.key];
    const apply = (tool: string): void =>
      editor.change((app) => app.stroke(tool, Int32Array.of(...cursor, ...cursor), false));
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    if (way) move(...way);
    else if (!session.moment.editor && event.key === "Enter") choose(page, cursor);
    else if (session.moment.editor && ["Enter", " "].includes(event.key))
      apply(["seed", "erase", "object"].includes(editor.tool) ? editor.tool : "toggle");
    else if (session.moment.editor && ["Delete", "Backspace"].includes(event.key)) apply("erase");
    else return;
    event.preventDefault();
    announce();
  });
}
