/** Theme, layers, presenting, and the size of the canvas. */

import { load, store } from "../saved/storage";
import type { Session } from "../simulator/session";
import { $, el, onClick, setAttribute } from "../widgets/dom";

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
const systemDark = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;

export class Look {
  private chosen = new Set<string>();
  /** The tallest caption of this run. Room stays for it, so that the picture does not jump with every sentence. */
  private captionHeight = 0;
  /** Layers that a tab, a lesson or a mode needs for as long as it lasts. */
  private readonly lent = new Map<string, string[]>();
  private readonly themeListeners: (() => void)[] = [];
  private readonly themeField = $<HTMLSelectElement>("theme");

  constructor(private readonly session: Session) {
    for (const { name, title, on } of session.catalogue.layers) {
      const box = el("input", { type: "checkbox", value: name });
      if (on) this.chosen.add(name);
      box.addEventListener("change", () => {
        if (box.checked) this.chosen.add(name);
        else this.chosen.delete(name);
        for (const [borrower, layers] of this.lent)
          this.lent.set(
            borrower,
            layers.filter((layer) => layer !== name),
          );
        this.apply();
      });
      $("layers").append(el("label", {}, box, title));
    }
    this.themeField.value = load("theme") ?? "auto";
    this.themeField.addEventListener("change", () => {
      store("theme", this.themeField.value);
      this.apply();
    });
    for (const query of [systemDark, reducedMotion]) query.addEventListener("change", () => this.apply());
    this.bindPresenting();
    this.watchSize();
    this.apply();
  }

  get layers(): string {
    return [...this.chosen, ...[...this.lent.values()].flat()].join(",");
  }

  /** Without those that are lent. */
  get chosenLayers(): string {
    return [...this.chosen].join(",");
  }

  /** `null` is the usual ones. */
  choose(layers: string | null): void {
    const usual = this.session.catalogue.layers.filter((it) => it.on).map((it) => it.name);
    this.chosen = new Set(layers?.split(",") ?? usual);
    this.apply();
  }

  get theme(): string {
    const { value } = this.themeField;
    if (value === "light" || value === "dark") return value;
    return systemDark.matches ? "dark" : "light";
  }

  lend(borrower: string, layers: string[]): void {
    this.lent.set(borrower, layers);
    this.apply();
  }

  /** Also called when the size of the type changes. */
  onTheme(listener: () => void): void {
    this.themeListeners.push(listener);
  }

  private shownStyle = "";

  private apply(): void {
    const presenting = root.classList.contains("presenting");
    const on = this.layers.split(",");
    for (const box of $("layers").querySelectorAll("input")) box.checked = on.includes(box.value);
    root.dataset.theme = this.theme;
    this.session.act((app) => {
      app.setLook(this.layers, this.theme, presenting, !reducedMotion.matches);
      if (this.shownStyle === `${this.theme} ${presenting}`) return;
      this.shownStyle = `${this.theme} ${presenting}`;
      // The states' colours are among what it tells.
      this.session.setup = app.setup();
      for (const listener of this.themeListeners) listener();
    });
  }

  private bindPresenting(): void {
    const present = (on: boolean): void => {
      root.classList.toggle("presenting", on);
      setAttribute($("present"), "aria-pressed", on);
      this.apply();
    };
    onClick("present", () => {
      const on = !root.classList.contains("presenting");
      present(on);
      // An iPhone has no full screen and an iframe may be denied it. The large type works regardless.
      if (on && document.fullscreenEnabled) root.requestFullscreen().catch(() => {});
      if (!on && document.fullscreenElement) document.exitFullscreen().catch(() => {});
    });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || present(false));
  }

  /** Tells the simulator the size of the canvas and how much of it the controls cover. */
  measure(): void {
    const [canvas, clear] = [$("canvas").getBoundingClientRect(), $("clear").getBoundingClientRect()];
    const line = 2 * Number.parseFloat(getComputedStyle(root).fontSize);
    this.captionHeight = Math.max(this.captionHeight, $("captions").offsetHeight);
    const caption = Math.min(Math.max(line * (canvas.width < 750 ? 1.5 : 1), this.captionHeight), 0.4 * clear.height);
    const insets = Float64Array.of(
      clear.left,
      clear.top,
      canvas.right - clear.right,
      canvas.bottom - clear.bottom + caption,
    );
    this.session.act((app) => app.resize(canvas.width, canvas.height, devicePixelRatio, insets));
  }

  private watchSize(): void {
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.measure()));
    for (const id of ["canvas", "clear", "captions"]) observer.observe($(id));
    const forget = (): void => {
      this.captionHeight = 0;
    };
    this.session.on("run", forget);
    addEventListener("resize", forget);
    // Moving the window to another screen changes the density but not the size.
    const watchDensity = (): void => {
      this.measure();
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchDensity, { once: true });
    };
    watchDensity();
  }
}
