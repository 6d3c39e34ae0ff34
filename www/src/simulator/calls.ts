/** Calls to functions in a worker. Each has a number, so any number of them can be under way. */

import { Failed, type Failure, failureOf } from "./failure";

export interface Request {
  id: number;
  name: string;
  args: unknown[];
}

export type Reply = { id: number } & ({ progress: number } | { result: unknown } | { failure: Failure });

type Functions = Record<string, (...args: never[]) => unknown>;

/** Calls one of the worker's functions by name. */
export type Caller<F extends Functions> = <K extends keyof F & string>(
  name: K,
  ...args: Parameters<F[K]>
) => Promise<Awaited<ReturnType<F[K]>>>;

interface Pending {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** The page's side. */
export class Calls {
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;
  private ended: { reason: unknown } | null = null;

  constructor(
    private readonly send: (request: Request) => void,
    private readonly onProgress: (count: number) => void,
  ) {}

  call(name: string, args: unknown[]): Promise<unknown> {
    if (this.ended) return Promise.reject(this.ended.reason);
    const id = this.nextId++;
    return new Promise((resolve, reject) => {
      this.pending.set(id, { resolve, reject });
      this.send({ id, name, args });
    });
  }

  receive(reply: Reply): void {
    const call = this.pending.get(reply.id);
    if (!call) return;
    if ("progress" in reply) {
      this.onProgress(reply.progress);
      return;
    }
    this.pending.delete(reply.id);
    if ("failure" in reply) call.reject(new Failed(reply.failure));
    else call.resolve(reply.result);
  }

  /** Rejects every call that is under way, and every later one. */
  end(reason: unknown): void {
    this.ended ??= { reason };
    for (const call of this.pending.values()) call.reject(reason);
    this.pending.clear();
  }
}

/** The worker's side: the reply to a request, once `work` is done. */
export async function answer(id: number, work: () => unknown): Promise<Reply> {
  try {
    return { id, result: await work() };
  } catch (error) {
    const failure = failureOf(error);
    if (failure.kind !== "crash") return { id, failure };
    // Only the worker is lost. The page goes on, so this is no crash of its own.
    const message = `The work crashed, perhaps for lack of memory (${failure.message}).`;
    return { id, failure: { kind: "other", message } };
  }
}
