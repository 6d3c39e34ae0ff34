// Calls to a worker, with the test standing in for the messages between the two.

import { expect, test } from "vitest";
import { answer, Calls } from "../src/simulator/calls";
import { Failed, failureOf } from "../src/simulator/failure";
import { orders } from "./support";

function connected() {
  const requests = [];
  const progress = [];
  const calls = new Calls(
    (request) => requests.push(request),
    (count) => progress.push(count),
  );
  const reply = async (index, work) => calls.receive(structuredClone(await answer(requests[index].id, work)));
  return { calls, requests, progress, reply };
}

test("calls overlap, and each gets its own answer in whatever order they finish", async () => {
  for (const order of orders([0, 1, 2])) {
    const { calls, requests, progress, reply } = connected();
    const results = [10, 20, 30].map((number) => calls.call("double", [number]));
    for (const index of order) {
      calls.receive({ id: requests[index].id, progress: index });
      await reply(index, () => 2 * requests[index].args[0]);
    }
    expect([await Promise.all(results), progress]).toEqual([[20, 40, 60], order]);
  }
});

test("an error keeps its kind and data, and fails only its own call", async () => {
  const { calls, reply } = connected();
  const failure = { kind: "layout", message: "Not connected.", connectedAs: ["odd-r"] };
  const results = [calls.call("a", []).catch(failureOf), calls.call("b", [])];
  await reply(0, () => Promise.reject(new Failed(failure)));
  await reply(1, () => "fine");
  expect(await Promise.all(results)).toEqual([failure, "fine"]);
});

test("a worker's crash is no crash of the page", async () => {
  const { failure } = await answer(0, () => Promise.reject(new WebAssembly.RuntimeError("unreachable")));
  expect(failure).toEqual({ kind: "other", message: expect.stringContaining("The work crashed") });
});

test("ending the worker cancels the calls under way and all later ones", async () => {
  const { calls } = connected();
  const results = [calls.call("a", []), calls.call("b", [])];
  calls.end(AbortSignal.abort().reason);
  results.push(calls.call("c", []));
  const kinds = await Promise.all(results.map((result) => result.catch((error) => failureOf(error).kind)));
  expect(kinds).toEqual(["cancelled", "cancelled", "cancelled"]);
});
