/** The lessons that the page knows, and reading more from links and files. */

import { signal } from "@preact/signals";
import { badInput } from "../simulator/failure";
import { clearMessages, showError, showFailure, showNote } from "../state/messages";
import { PRACTICE } from "../state/queries";
import type { Building, ListedLesson } from "../state/state";
import type { Opener, Store } from "../state/store";
import { leaveLesson } from "../state/transitions";
import { editCopy } from "./building";
import { builtInLessons, decoded, LARGEST_FILE, readLesson } from "./file";
import { mistakesIn } from "./mistakes";
import { PACKED, pack, unpack } from "./packing";
import { askNext } from "./questions";
import { visit } from "./visits";

const MOST_OPENED = 20;

export const BUILT_IN: ListedLesson[] = builtInLessons().map((lesson) => ({ lesson, key: lesson.name }));

/** The lessons that came by link or file. */
export const opened = signal<ListedLesson[]>([]);

interface Newcomer {
  listed: ListedLesson;
  /** Names where it came from, for a message. */
  source: string;
  mistakes: string[];
  open(): void;
}

/** Names any mistakes first. The file format lets most of them pass, so such a lesson can still be opened. */
function admit(store: Store, { listed, source, mistakes, open }: Newcomer): void {
  const accept = (): void => {
    clearMessages();
    opened.value = [...opened.value.filter(({ key }) => key !== listed.key), listed].slice(-MOST_OPENED);
    open();
  };
  if (mistakes.length === 0) {
    accept();
    return;
  }
  const mend = (): void => {
    clearMessages();
    editCopy(store, listed.lesson);
  };
  const remedies = [
    { label: "Open it anyway", action: accept },
    { label: "Mend it in the builder", action: mend },
  ];
  const heading = `${source} has ${mistakes.length > 1 ? "mistakes" : "a mistake"}.`;
  showError([heading, ...mistakes].join("\n"), listed.lesson.stops.length > 0 ? remedies : []);
}

export async function readFile(store: Store, file: File, request: AbortSignal): Promise<Opener> {
  if (file.size > LARGEST_FILE) throw badInput(`${file.name} is too large for a lesson: the limit is 5 MB.`);
  const lesson = readLesson(file.name, decoded(new Uint8Array(await file.arrayBuffer())));
  const listed = { lesson, key: await pack(lesson) };
  const mistakes = await mistakesIn(lesson, request);
  const open = (): void => {
    visit(store, { listed, index: 0, builder: null, reachedBy: "click" });
    if (listed.key === null) showNote("This lesson is too large for a link, so a reload will close it.");
  };
  return () => admit(store, { listed, source: file.name, mistakes, open });
}

/** `key` is `name` or `name/stop`. */
async function find(key: string): Promise<{ listed: ListedLesson; index: number; isNew: boolean }> {
  const [name = "", number = "1", ...rest] = key.split("/");
  const known = [...BUILT_IN, ...opened.value].find((listed) => listed.key === name);
  if (!known && !name.startsWith(PACKED)) {
    const names = [...BUILT_IN.map((listed) => listed.key), PRACTICE].join(", ");
    throw badInput(`lesson cannot be "${key.slice(0, 40)}": it must be one of ${names}.`);
  }
  const listed = known ?? { lesson: await unpack(name), key: name };
  const { stops } = listed.lesson;
  const index = Number(number) - 1;
  // A lesson without any stop is reported with its other mistakes.
  if (rest.length > 0 || !(stops[index] || index === 0))
    throw badInput(`This lesson has no stop "${number.slice(0, 40)}": its last is ${stops.length}.`);
  return { listed, index, isNew: !known };
}

/** Reads the lesson that the present run's link names. */
export async function readLinked(
  store: Store,
  key: string,
  resumed: Building | null,
  request: AbortSignal,
): Promise<Opener> {
  const { source } = store.run.origin;
  const hasOwnRun = "link" in source && /algorithm=/i.test(source.link);
  const reachedBy = hasOwnRun ? "link with its own run" : "link";
  if (key.split("/")[0] === PRACTICE) return () => askNext(store, reachedBy);
  try {
    const { listed, index, isNew } = await find(key);
    const open = (): void => {
      // Back and Forward within a preview stay in it.
      const { learn } = store.state.mode;
      const builder = resumed ?? (learn.kind === "lesson" ? learn.builder : null);
      visit(store, { listed, index, builder, reachedBy });
    };
    if (!isNew) return open;
    const mistakes = await mistakesIn(listed.lesson, request);
    return () => admit(store, { listed, source: "The lesson in the link", mistakes, open });
  } catch (error) {
    return () => {
      store.update(leaveLesson);
      showFailure(error);
    };
  }
}
