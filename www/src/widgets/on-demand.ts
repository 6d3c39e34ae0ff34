/** Parts of the page whose code is fetched when it is first needed. */

import { imported } from "../simulator/failure";

export interface OnDemand<T> {
  /** After a failure, the next call tries again. */
  load(): Promise<T>;
  readonly isLoaded: boolean;
  readonly ifLoaded: T | undefined;
}

/** A part that `start` sets up, once its module is there. */
export function onDemand<M, T>(module: () => Promise<M>, start: (module: M) => T | Promise<T>): OnDemand<T> {
  let loading: Promise<T> | undefined;
  let loaded: { part: T } | undefined;
  const fetchPart = async (): Promise<T> => {
    try {
      loaded = { part: await start(await imported(module())) };
      return loaded.part;
    } catch (error) {
      loading = undefined;
      throw error;
    }
  };
  return {
    load(): Promise<T> {
      loading ??= fetchPart();
      return loading;
    },
    get isLoaded(): boolean {
      return loaded !== undefined;
    },
    get ifLoaded(): T | undefined {
      return loaded?.part;
    },
  };
}
