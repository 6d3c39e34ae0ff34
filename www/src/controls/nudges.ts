/** Nudging one control again and again is one change, and so one history entry. Typing a value is always a new one. */

import type { Session } from "../simulator/session";

let lastInput: Event | undefined;
let streak: { control: Element; generation: number } | null = null;

for (const type of ["keydown", "pointerdown"])
  addEventListener(
    type,
    (event) => {
      lastInput = event;
    },
    true,
  );

function isNudged(control: Element): boolean {
  if (control.matches("[type=range]")) return true;
  if (lastInput?.target !== control) return false;
  return lastInput instanceof KeyboardEvent ? /^(Arrow|Page)/.test(lastInput.key) : control.matches("[type=number]");
}

/** Calls `change`, which begins the run that the control now asks for. */
export function onAdjust(session: Session, control: Element, change: () => void): void {
  control.addEventListener("change", () => {
    const nudged = isNudged(control);
    if (nudged && streak?.control === control && streak.generation === session.generation) session.replacing(change);
    else change();
    streak = nudged ? { control, generation: session.generation } : null;
  });
}
