/** The simulator and its frames. Every part of the page acts through this and listens to it. */

import { App, catalogue } from "../../pkg/web";
import { $ } from "../widgets/dom";
import { clearMessages, hasFailed, type Remedy, showError, showFatal, showNote } from "../widgets/messages";
import { type Catalogue, type Inspection, type Keys, type Moment, type Opened, parse, type Setup } from "./reports";

interface Listeners {
  /** A new run is about to replace the present one. */
  leaving: (() => void)[];
  /** A new run has begun. */
  run: (() => void)[];
  /** Anything may have changed. */
  moment: (() => void)[];
}

export class Session {
  readonly app = new App($<HTMLCanvasElement>("canvas"));
  readonly catalogue = parse<Catalogue>(catalogue());
  setup = parse<Setup>(this.app.setup());
  moment = parse<Moment>(this.app.moment());
  /** Counts the runs, so that slow work can tell when its own has gone. */
  generation = 0;
  /** The link that opened this run named a speed. */
  paced = false;
  private readonly listeners: Listeners = { leaving: [], run: [], moment: [] };
  private readonly waiting: (() => void)[] = [];
  private frameRequested = false;

  on(event: keyof Listeners, listener: () => void): void {
    this.listeners[event].push(listener);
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
  begin(start: (app: App, changes: string) => void, then: () => void, changes: Keys = {}): boolean {
    const retry = (more: Keys) => (): void => void this.begin(start, then, { ...changes, ...more });
    const remedies: Remedy[] = [
      ["Use a blob without holes", retry({ start: "blob", holes: "0", picks: "" })],
      ["Elect on the boundary", retry({ leader: "boundary", picks: "" })],
    ];
    this.emit("leaving");
    return this.act(
      (app) => {
        start(app, JSON.stringify(Object.entries(changes)));
        clearMessages();
        this.generation += 1;
        this.paced = false;
        this.setup = parse<Setup>(app.setup());
        this.moment = parse<Moment>(app.moment());
        then();
        this.emit("run");
      },
      (error) => (error instanceof Error && error.name === "HolesError" ? remedies : []),
    );
  }

  open(link: string, then: (opened: Opened) => void = () => {}): boolean {
    let opened: Opened;
    const start = (app: App, changes: string): void => {
      opened = parse<Opened>(app.open(link, changes));
    };
    return this.begin(start, () => {
      showNote(opened.warnings.join(" "));
      this.paced = opened.paced;
      if (opened.play) this.app.play();
      then(opened);
    });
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

  /** Tells the listeners of the run that the simulator starts with. */
  announce(): void {
    this.emit("run");
  }

  inspect(particle: number | null | undefined): Inspection | null {
    return typeof particle === "number" ? parse<Inspection | null>(this.app.inspect(particle)) : null;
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
    this.moment = parse<Moment>(this.app.moment());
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
