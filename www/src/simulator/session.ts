/** The simulator and its frames. Every part of the page acts through this and listens to it. */

import { App, type Changes, catalogue, type Inspection, type Moment, type Opened, type Setup } from "../../pkg/web";
import { $ } from "../widgets/dom";
import { clearMessages, hasFailed, type Remedy, showError, showFatal, showNote } from "../widgets/messages";

type Keys = Record<string, string>;

interface Listeners {
  /** A new run is about to replace the present one. */
  leaving: (() => void)[];
  /** A new run has begun. */
  run: (() => void)[];
  /** Anything may have changed. */
  moment: (() => void)[];
}

export class Session {
  readonly app: App;
  readonly catalogue = catalogue();
  /** What the first link said, or null if it was refused and the default run stands in. */
  readonly first: Opened | null = null;
  setup: Setup;
  moment: Moment;
  /** Counts the runs, so that slow work can tell when its own has gone. */
  generation = 0;
  /** The link that opened this run named a speed. */
  paced = false;
  private readonly listeners: Listeners = { leaving: [], run: [], moment: [] };
  private readonly waiting: (() => void)[] = [];
  private frameRequested = false;

  constructor(link: string) {
    const canvas = $<HTMLCanvasElement>("canvas");
    try {
      this.app = new App(canvas, link);
      this.first = this.arrive();
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
      this.app = new App(canvas, "#");
    }
    [this.setup, this.moment] = [this.app.setup(), this.app.moment()];
  }

  on(event: keyof Listeners, listener: () => void): void {
    this.listeners[event].push(listener);
  }

  /** Calls `listener` for the present run, and for every later one. */
  forEachRun(listener: () => void): void {
    listener();
    this.on("run", listener);
  }

  /** Does something to the simulator, shows any error, and brings the page up to date. Returns whether it worked. */
  act(action: (app: App) => void, remedies: (error: unknown) => Remedy[] = () => []): boolean {
    if (hasFailed()) return false;
    let worked = true;
    try {
      action(this.app);
    } catch (error) {
      worked = false;
      reportFailure(error, remedies(error));
    }
    this.requestFrame();
    this.refresh();
    return worked;
  }

  /** Replaces the run by `start`, which takes keys to change. If erosion refuses, the user is offered ways on. */
  begin(start: (app: App, changes: Changes) => void, then: () => void, changes: Keys = {}): boolean {
    const retry = (more: Keys) => (): void => void this.begin(start, then, { ...changes, ...more });
    const remedies: Remedy[] = [
      ["Use a blob without holes", retry({ start: "blob", holes: "0", picks: "" })],
      ["Elect on the boundary", retry({ leader: "boundary", picks: "" })],
    ];
    this.emit("leaving");
    return this.act(
      (app) => {
        start(app, Object.entries(changes));
        clearMessages();
        this.generation += 1;
        this.paced = false;
        this.setup = app.setup();
        this.moment = app.moment();
        then();
        this.emit("run");
      },
      (error) => (error instanceof Error && error.name === "HolesError" ? remedies : []),
    );
  }

  open(link: string, then: (opened: Opened) => void = () => {}): boolean {
    return this.begin(
      (app, changes) => app.open(link, changes),
      () => then(this.arrive()),
    );
  }

  /** Does what the link that was just opened asks for. */
  private arrive(): Opened {
    const opened = this.app.opened();
    showNote(opened.warnings.join(" "));
    this.paced = opened.paced;
    if (opened.play) this.app.play();
    return opened;
  }

  /** Starts afresh with other values for some keys, and plays on if it was playing. */
  change(keys: Keys): boolean {
    const { playing } = this.moment;
    // A link's speed suits its algorithm and size, whatever else changes.
    const paced = this.paced && !("algorithm" in keys || "particles" in keys);
    const playOn = (): void => {
      this.paced = paced;
      if (playing) this.app.play();
    };
    return this.begin((app, changes) => app.change(changes), playOn, keys);
  }

  /** At step 0, makes the user's turns the whole schedule. It is the same start, so the lesson and the view stay. */
  takeOver(): void {
    this.act((app) => {
      if (!app.takeOver()) return;
      [this.setup, this.moment] = [app.setup(), app.moment()];
      this.emit("run");
    });
  }

  inspect(particle: number | null | undefined): Inspection | null {
    return typeof particle === "number" ? (this.app.inspect(particle) ?? null) : null;
  }

  get resting(): boolean {
    return !this.moment.playing && !this.moment.seeking;
  }

  /** Resolves once the run neither plays nor seeks. */
  rested(): Promise<void> {
    return this.resting ? Promise.resolve() : new Promise((resolve) => this.waiting.push(resolve));
  }

  private emit(event: keyof Listeners): void {
    for (const listener of this.listeners[event]) listener();
  }

  private refresh(): void {
    if (hasFailed()) return;
    this.moment = this.app.moment();
    showNote(this.moment.notice ?? "");
    this.emit("moment");
    if (this.resting) for (const resolve of this.waiting.splice(0)) resolve();
  }

  private requestFrame(): void {
    if (this.frameRequested) return;
    this.frameRequested = true;
    requestAnimationFrame((now) => {
      this.frameRequested = false;
      if (hasFailed()) return;
      try {
        if (this.app.frame(now)) this.requestFrame();
      } catch (error) {
        reportFailure(error, []);
      }
      this.refresh();
    });
  }
}

/** A Rust panic arrives as a trap, after which the simulator's memory cannot be trusted. */
export function reportFailure(error: unknown, remedies: Remedy[]): void {
  if (error instanceof WebAssembly.RuntimeError) {
    showFatal(`The simulator crashed (${error.message}). This is a bug. The address bar still holds the run.`);
  } else {
    showError(error, remedies);
  }
}
