/** The simulator and its frames. Every part of the page acts through this and listens to it. */

import type { App, Catalogue, Changes, Inspection, Moment, Opened, Setup, Survey } from "../../pkg/web";
import type { Conditions } from "../../pkg/worker";
import { $ } from "../widgets/dom";
import { clearMessages, hasFailed, type Remedy, showError, showFatal, showNote } from "../widgets/messages";

import { failureOf } from "./failure";
import type { Simulator } from "./module";

type Keys = Record<string, string>;

const START_KEYS = ["particles", "start", "holes", "scheduler", "rng"];

interface Listeners {
  /** A new run is about to replace the present one. */
  leaving: (() => void)[];
  /** A new run has begun. */
  run: (() => void)[];
  /** Anything may have changed. */
  moment: (() => void)[];
  /** The particles are coloured by something else. */
  style: (() => void)[];
  /** A lesson has set or lifted `conditions`. */
  conditions: (() => void)[];
}

export class Session {
  app: App;
  readonly catalogue: Catalogue;
  /** What the first link said, or null if it was refused and the default run stands in. */
  readonly first: Opened | null = null;
  setup: Setup;
  moment: Moment;
  /** Counts the runs, so that slow work can tell when its own has gone. */
  generation = 0;
  /** The link that opened this run named a speed. */
  paced = false;
  /** The user has set the speed. */
  speedChosen = false;
  /** A run that begins now takes the place of the present history entry. */
  inPlace = false;
  /** While the run is a schedule from the checker: the keys that the next change goes back to. */
  ownStart: Keys | null = null;
  /** The text in the program editor is not the one that runs. */
  textIsAhead = false;
  /** The program editor sets this. It runs at once what has just been typed. */
  finishTyping = (): void => {};
  /** A lesson's task, to which programs of up to `particles` are held in place of their own goals. */
  conditions: (Conditions & { particles: number }) | undefined;
  /** A run has begun, and its listeners have not yet heard of it. */
  isUnannounced = false;
  private readonly listeners: Listeners = { leaving: [], run: [], moment: [], style: [], conditions: [] };
  private readonly waiting: (() => void)[] = [];
  private frameRequested = false;

  constructor(
    public simulator: Simulator,
    link: string,
  ) {
    const [canvas, { App, catalogue }] = [$<HTMLCanvasElement>("canvas"), simulator.exports];
    this.catalogue = catalogue();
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

  holdTo(conditions: Session["conditions"]): void {
    this.conditions = conditions;
    for (const listener of this.listeners.conditions) listener();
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

  /** What a link's run is like. It throws what opening the link would throw. */
  async survey(link: string): Promise<Survey> {
    return this.simulator.exports.survey(link);
  }

  replacing<T>(action: () => T): T {
    const before = this.inPlace;
    this.inPlace = true;
    const result = action();
    this.inPlace = before;
    return result;
  }

  /**
   * Replaces the run by `start`, which takes keys to change, and returns whether it has.
   * If the algorithm refuses holes or objects, the user is offered ways on.
   */
  begin(start: (app: App, changes: Changes) => void, then: () => void, changes: Keys = {}): boolean {
    const retry = (more: Keys) => (): void => void this.begin(start, then, { ...changes, ...more });
    const remedies = (error: unknown): Remedy[] => {
      const noHoles: Remedy = ["Use a blob without holes", retry({ start: "blob", holes: "0", picks: "" })];
      const boundary: Remedy = ["Elect on the boundary", retry({ leader: "boundary", picks: "" })];
      const { kind } = failureOf(error);
      if (kind === "holes") return [noHoles, boundary];
      if (kind === "assumption") return [noHoles];
      return kind === "objects" ? [["Go on without the objects", retry({ objects: "none" })]] : [];
    };
    this.emit("leaving");
    return this.act((app) => {
      start(app, Object.entries(changes));
      clearMessages();
      this.generation += 1;
      this.paced = false;
      this.ownStart = null;
      this.setup = app.setup();
      this.moment = app.moment();
      showNote(app.longWait() ?? "");
      this.isUnannounced = true;
      try {
        then();
      } finally {
        this.isUnannounced = false;
        this.emit("run");
      }
    }, remedies);
  }

  /** Changes how the run is shown, which its setup tells too. */
  restyle(action: (app: App) => void): void {
    this.act((app) => {
      action(app);
      this.setup = app.setup();
      this.emit("style");
    });
  }

  open(link: string, then: (opened: Opened) => void = () => {}): boolean {
    return this.begin(
      (app, changes) => app.open(link, changes),
      () => then(this.arrive()),
    );
  }

  /** Opens a link from the checker at its first step. */
  replay(link: string): void {
    const keys = new URLSearchParams(this.app.link(false).slice(1));
    const own = this.ownStart ?? Object.fromEntries([...keys].filter(([key]) => START_KEYS.includes(key)));
    this.open(link, () => {
      this.ownStart = own;
      this.app.seek("0");
    });
  }

  /** Does what the link that was just opened asks for. */
  private arrive(): Opened {
    const opened = this.app.opened();
    showNote([...opened.warnings, this.app.longWait() ?? ""].join(" ").trim());
    this.paced = opened.paced;
    if (opened.play) this.app.play();
    return opened;
  }

  /** Starts afresh with other values for some keys, and plays on if it was playing. */
  change(keys: Keys, then: () => void = () => {}): boolean {
    const { playing } = this.moment;
    // A link's speed suits its algorithm and size, whatever else changes.
    const paced = this.paced && !("algorithm" in keys || "particles" in keys);
    const playOn = (): void => {
      this.paced = paced;
      if (playing) this.app.play();
      then();
    };
    return this.begin((app, changes) => app.change(changes), playOn, { ...this.ownStart, ...keys });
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

  /** Whether its states are the spanning forest's, built in or as a program. */
  get hasForest(): boolean {
    return ["root", "follower"].every((name) => this.setup.states.some((state) => state.name === name));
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
    // A listener would lay the new run's moment over what it built for the old one.
    if (!this.isUnannounced) this.emit("moment");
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
