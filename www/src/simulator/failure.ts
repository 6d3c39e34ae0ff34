/** Errors have kinds and data, so that no code needs to read a message. */

import type { InputFailure } from "../../pkg/web";

export type Failure =
  | InputFailure
  /** A part of the page could not be fetched. After a new release, the files that an open tab knows are gone. */
  | { kind: "not-loaded"; message: string }
  /** A Rust panic, which arrives as a trap. The module's memory cannot be trusted after it. */
  | { kind: "crash"; message: string }
  /** The user has cancelled the work, or has asked for something else. */
  | { kind: "cancelled"; message: string }
  /** The browser cannot do what was asked, or it is a bug. */
  | { kind: "other"; message: string };

/** The wasm modules throw errors of the same form. */
export class Failed extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export function badInput(message: string): Failed {
  return new Failed({ kind: "input", message });
}

export function notLoaded(): Failed {
  const message = "That part of the page could not be loaded. Check the connection and reload.";
  return new Failed({ kind: "not-loaded", message });
}

/** Gives a failed `import()` its kind. */
export function imported<T>(module: Promise<T>): Promise<T> {
  return module.catch(() => Promise.reject(notLoaded()));
}

/** The kind and data of anything that was thrown. */
export function failureOf(error: unknown): Failure {
  if (!(error instanceof Error)) return { kind: "other", message: String(error) };
  const { message } = error;
  if ("failure" in error) return error.failure as Failure;
  if (error instanceof WebAssembly.RuntimeError) return { kind: "crash", message };
  return { kind: error.name === "AbortError" ? "cancelled" : "other", message };
}
