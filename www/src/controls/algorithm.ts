/** Choosing an algorithm, which also sets the scene that shows it best. */

import type { Listing } from "../../pkg/web";
import type { Session } from "../simulator/session";
import { $, el, setText } from "../widgets/dom";
import { onAdjust } from "./nudges";

export function byTheme({ catalogue }: Session): [theme: string, listings: Listing[]][] {
  const themes = new Set(catalogue.algorithm.map((it) => it.theme));
  return [...themes].map((theme) => [theme, catalogue.algorithm.filter((it) => it.theme === theme)]);
}

/** A drawn start and drawn objects stay. */
export function setScene(session: Session, { name, scene }: Listing, then: () => void = () => {}): void {
  const { speed, ...keys } = Object.fromEntries(new URLSearchParams(scene));
  const { start, objects } = session.setup.keys;
  if ((session.ownStart?.start ?? start)?.startsWith("drawn"))
    for (const key of ["particles", "start", "holes"]) delete keys[key];
  if (objects !== "drawn") keys.objects = "";
  session.change({ ...keys, algorithm: name }, () => {
    session.speedChosen = false;
    session.paced = speed !== undefined;
    if (speed !== undefined) session.app.setSpeed(Number(speed));
    then();
  });
}

export function bindAlgorithm(session: Session): void {
  const [select, custom] = [$<HTMLSelectElement>("algorithm"), el("option", { value: "custom" })];
  for (const [label, listings] of byTheme(session))
    select.append(el("optgroup", { label }, ...listings.map((it) => el("option", { value: it.name }, it.title))));
  const update = (): void => {
    const { keys, title } = session.setup;
    setText(custom, `${title} (custom)`);
    if (keys.algorithm === custom.value) select.prepend(custom);
    else custom.remove();
    select.value = keys.algorithm ?? "";
  };
  session.forEachRun(update);
  onAdjust(session, select, () => {
    const listed = (name?: string): Listing | undefined => session.catalogue.algorithm.find((it) => it.name === name);
    const [old, chosen] = [listed(session.setup.keys.algorithm), listed(select.value)];
    // Between algorithms with one scene, the user is comparing them, and the setting stays.
    if (chosen && chosen.scene === old?.scene) session.change({ algorithm: chosen.name });
    else if (chosen) setScene(session, chosen);
    update();
  });
}
