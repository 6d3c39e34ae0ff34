/** Keyboard shortcuts, and the list of them under `?`. */

import type { Page } from "../page";
import { load, store } from "../saved/storage";
import { $, el, onClick } from "../widgets/dom";
import { clearMessages } from "../widgets/messages";
import { nudgeSpeed } from "./speed";

type Shortcut = [keys: string[], meaning: string, action: () => void];

const KEY_NAMES: Record<string, string> = { " ": "Space", ArrowRight: "→", ArrowLeft: "←", Escape: "Esc" };

/** Presses a button, unless it is one of the transport's or the editor's and out of sight. */
function press(id: string): () => void {
  return () => {
    if (!$(id).closest("#transport, #editor") || $(id).offsetParent) $(id).click();
  };
}

/** A lecturer who presents need not answer first. */
function turnStop(id: string): void {
  const target = document.querySelector<HTMLButtonElement>(`#${id}`);
  if (!target?.offsetParent) return;
  if (id === "lesson-next" && document.documentElement.matches(".presenting")) target.disabled = false;
  target.click();
}

function shortcuts({ session, panel, hand }: Page): Shortcut[] {
  const leave = (): void => {
    clearMessages();
    if (!$("labelling").hidden) $("labelling-off").click();
    else if (hand.on) hand.set(false);
    else if (session.moment.selected !== null) session.act((app) => app.select());
    else panel.close();
  };
  return [
    [[" "], "Play or pause", press("play")],
    [["ArrowRight", "PageDown"], "One step", press("step")],
    [["ArrowLeft", "PageUp"], "Step back", press("back")],
    [["r"], "One round", press("round")],
    [["Home"], "Restart", press("restart")],
    [["End"], "Jump to the end", press("end")],
    [["j"], "Jump to a step or a round", press("status")],
    [["n"], "New random start", press("dice")],
    [["]"], "Faster", () => nudgeSpeed(1)],
    [["["], "Slower", () => nudgeSpeed(-1)],
    [["+", "="], "Zoom in", press("zoom-in")],
    [["-"], "Zoom out", press("zoom-out")],
    [["0"], "Keep everything in view", press("fit")],
    [["e"], "Open or close the panel", press("explore")],
    [["a"], "Be the scheduler", () => hand.set(!hand.on)],
    [["d"], "Draw a start", press("draw")],
    [["Ctrl+z"], "Undo, while drawing", press("undo")],
    [["Ctrl+y", "Ctrl+Shift+z"], "Redo", press("redo")],
    [["s"], "Share", press("share")],
    [["f"], "Present, in full screen", press("present")],
    [["."], "Next stop of a lesson", () => turnStop("lesson-next")],
    [[","], "Previous stop", () => turnStop("lesson-previous")],
    [["Escape"], "Leave a mode, deselect, close", leave],
    [["?"], "This list", press("help")],
  ];
}

/** Whether the focused element has its own use for the key. A clicker's keys work wherever the focus was left. */
function isTaken(key: string, target: EventTarget | null): boolean {
  if (!(target instanceof Element) || target.closest("dialog, :popover-open, .source, textarea")) return true;
  if (key === "Escape" && $("meaning").matches(":popover-open")) return true;
  if (key.startsWith("Page") || key === "Escape") return false;
  if (target.matches("select, input:not([type=range], [type=checkbox], [type=radio])")) return true;
  if (key === " ") return target.matches("button, summary, input:not([type=range])");
  return /^(Arrow|Home|End)/.test(key) && target.matches("input[type=range], input[type=radio]");
}

/** On a Cyrillic, Greek or other layout without Latin letters, a key counts for what it has on an English one. */
function latinKey({ key, code }: KeyboardEvent): string {
  const english = { BracketLeft: "[", BracketRight: "]" }[code] ?? /^Key(.)$/.exec(code)?.[1];
  const name = /^(?!\p{Script=Latin})[\p{L}\p{M}]$/u.test(key) ? (english ?? key) : key;
  return name.length === 1 ? name.toLowerCase() : name;
}

export function bindShortcuts(page: Page): void {
  const all = shortcuts(page);
  for (const [keys, meaning] of all) {
    const names = keys.map((key) => el("kbd", {}, KEY_NAMES[key] ?? key.replace(/\b[a-z]$/, (it) => it.toUpperCase())));
    $("shortcuts").append(el("dt", {}, ...names), el("dd", {}, meaning));
  }
  onClick("help", () => $<HTMLDialogElement>("help-dialog").showModal());
  const letters = $<HTMLInputElement>("letter-keys");
  letters.checked = load("letters") !== "off";
  letters.addEventListener("change", () => store("letters", letters.checked ? null : "off"));

  addEventListener("keydown", (event) => {
    // AltGr, which many layouts need for brackets, is reported as Ctrl and Alt.
    const command = (event.ctrlKey || event.metaKey) && !event.altKey;
    const plain = latinKey(event);
    const key = command ? `Ctrl+${event.shiftKey ? "Shift+" : ""}${plain}` : plain;
    const shortcut = all.find(([keys]) => keys.includes(key));
    if (!shortcut || event.defaultPrevented || isTaken(key, event.target)) return;
    if (event.altKey && !/^[[\]]$/.test(key)) return;
    if (/^\S$/.test(key) && (!letters.checked || document.body.classList.contains("embedded"))) return;
    event.preventDefault();
    shortcut[2]();
  });
}
