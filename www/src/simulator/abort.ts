/** Giving up on slow work. */

/** Rejects as soon as the signal is aborted, without waiting for the promise. */
export function untilAborted<T>(promise: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) reject(signal.reason);
    signal.addEventListener("abort", () => reject(signal.reason));
    promise.then(resolve, reject);
  });
}

/** A controller that is also aborted when `outer` is. */
export function abortedWith(outer: AbortSignal | undefined): AbortController {
  const inner = new AbortController();
  if (outer?.aborted) inner.abort();
  outer?.addEventListener("abort", () => inner.abort(), { signal: inner.signal });
  return inner;
}

/** Work of which only the latest counts. */
export class Latest {
  private controller = new AbortController();

  /** Aborts the work before, and gives the signal for the next. */
  begin(): AbortSignal {
    this.abort();
    this.controller = new AbortController();
    return this.controller.signal;
  }

  abort(): void {
    this.controller.abort();
  }
}
