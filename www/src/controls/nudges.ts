/** Nudging one control again and again is one change, and so one history entry. Typing a value is always a new one. */

let lastInput: Event | undefined;
const seriesOfControl = new WeakMap<Element, symbol>();

function noteInput(event: Event): void {
  lastInput = event;
}

addEventListener("keydown", noteInput, true);
addEventListener("pointerdown", noteInput, true);

function isNudged(control: Element): boolean {
  if (control.matches("[type=range]")) return true;
  if (lastInput?.target !== control) return false;
  return lastInput instanceof KeyboardEvent ? /^(Arrow|Page)/.test(lastInput.key) : control.matches("[type=number]");
}

/** The series that the control's latest change belongs to, if that was a nudge. */
export function seriesOf(control: Element): symbol | undefined {
  if (!isNudged(control)) return undefined;
  if (!seriesOfControl.has(control)) seriesOfControl.set(control, Symbol(control.id));
  return seriesOfControl.get(control);
}
