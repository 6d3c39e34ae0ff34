/** For updates that take O(n) time. */

/** Calls `update` at once if it can, but lets it take only a small share of the time. The last call is never lost. */
export function throttled(update: () => void, leastMs: number): () => void {
  let notBefore = 0;
  let pending = false;
  const run = (): void => {
    const began = performance.now();
    pending = false;
    update();
    notBefore = began + Math.max(leastMs, 20 * (performance.now() - began));
  };
  return () => {
    const wait = notBefore - performance.now();
    if (pending) return;
    pending = true;
    if (wait <= 0) run();
    else setTimeout(run, wait);
  };
}
