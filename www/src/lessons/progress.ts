/** Which tasks this tab has solved. */

import { load, save } from "../saved/storage";
import type { Lesson, Stop } from "./file";

function stored(): unknown[] {
  try {
    return Array.from(JSON.parse(load("solved") ?? "[]"));
  } catch {
    return [];
  }
}

/** An edit of the question, or of its run, makes it a new task. */
function nameOf(lesson: Lesson, stop?: Stop): string {
  let hash = 0;
  for (const letter of JSON.stringify(stop ? [stop.link, stop.task] : lesson))
    hash = (Math.imul(hash, 31) + (letter.codePointAt(0) ?? 0)) >>> 0;
  return `${lesson.name}/${hash}`;
}

/** Without a stop, whether the lesson is finished. */
export function isSolved(lesson: Lesson, stop?: Stop): boolean {
  return stored().includes(nameOf(lesson, stop));
}

export function noteSolved(lesson: Lesson, stop?: Stop): void {
  save("solved", JSON.stringify([...new Set([...stored(), nameOf(lesson, stop)])]));
}
