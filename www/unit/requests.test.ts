// The last request wins, in every order in which slow work can finish.

import { expect, test } from "vitest";
import { blankBuilding } from "../src/lessons/building";
import { BUILT_IN, readFile, readLinked } from "../src/lessons/library";
import { visit } from "../src/lessons/visits";
import { notLoaded } from "../src/simulator/failure";
import { restartWith } from "../src/state/change";
import { alert } from "../src/state/messages";
import { lessonKey, writingOf } from "../src/state/queries";
import { beginWriting, newWriting } from "../src/state/transitions";
import { choose, follow, gate, idle, keys, opened, orders, packed } from "./support";

const PROGRAM = "title Mine\nuse wave\n";
const lessonFile = JSON.stringify({
  format: "amoebot-lesson",
  v: 1,
  name: "mine",
  title: "Mine",
  stops: [{ title: "One", link: "#particles=41" }],
});

/** Each makes a request as the page does. One that is slow waits at `slow`. `isOnShow` says whether it has won. */
const REQUESTS = {
  menu: {
    make: (store) => choose(store, "energy"),
    isOnShow: (store) => keys(store).algorithm === "energy",
  },
  link: {
    make: (store) => follow(store, "#algorithm=tri&particles=28"),
    isOnShow: (store) => keys(store).algorithm === "tri" && lessonKey(store.state) === null,
  },
  "link to a lesson": {
    isSlow: true,
    make(store, slow) {
      follow(store, "#lesson=triangle/2");
      store.requestAfter((signal) => slow.then(() => readLinked(store, "triangle/2", null, signal)));
    },
    isOnShow: (store) => lessonKey(store.state) === "triangle/2" && keys(store).algorithm === "tri",
  },
  "lesson file": {
    isSlow: true,
    make: (store, slow) =>
      store.requestAfter((signal) => slow.then(() => readFile(store, new File([lessonFile], "a.json"), signal))),
    isOnShow: (store) => store.state.mode.learn.listed?.lesson.name === "mine" && keys(store).particles === "41",
  },
  "file of nodes": {
    isSlow: true,
    make: (store, slow) =>
      store.requestAfter(() => slow.then(() => () => store.request({ source: { kind: "link", link: "#start=ring" } }))),
    isOnShow: (store) => keys(store).start === "ring",
  },
  editor: {
    isSlow: true,
    make(store, slow) {
      const transition = beginWriting(newWriting(PROGRAM, PROGRAM, null));
      const open = () => store.request({ ...restartWith({ program: packed(PROGRAM) }), transition });
      store.requestAfter(() => slow.then(() => open));
    },
    isOnShow: (store) => store.run.setup.program === PROGRAM && writingOf(store.state)?.text === PROGRAM,
  },
  preview: {
    isSlow: true,
    make(store, slow) {
      const open = () => visit(store, { listed: BUILT_IN[0], index: 0, builder: blankBuilding(), reachedBy: "click" });
      store.requestAfter(() => slow.then(() => open));
    },
    isOnShow: (store) => lessonKey(store.state) === "moves/1" && store.state.mode.learn.builder !== null,
  },
};

/** Every way in which the requests can be made in their order, and each slow one can finish at any time after. */
function histories(names) {
  const slow = names.flatMap((name, index) => (REQUESTS[name].isSlow ? [`finish ${index}`] : []));
  const events = [...names.map((_, index) => `make ${index}`), ...slow];
  const isPossible = (history) =>
    names.every((_, index) => {
      const made = history.indexOf(`make ${index}`);
      const finished = history.indexOf(`finish ${index}`);
      return history.indexOf(`make ${index - 1}`) < made && (finished < 0 || made < finished);
    });
  return orders(events).filter(isPossible);
}

async function play(names, history, fails = () => false) {
  const store = opened("#particles=9");
  const gates = names.map(gate);
  let latest = 0;
  for (const event of history) {
    const [action, number] = event.split(" ");
    const index = Number(number);
    const before = store.state;
    if (action === "make") {
      latest = index;
      REQUESTS[names[index]].make(store, gates[index].passed);
      continue;
    }
    if (fails(index)) gates[index].reject(notLoaded());
    else gates[index].resolve();
    do await idle();
    while (index === latest && store.isWaiting);
    if (index !== latest) expect(store.state, `${names}: ${history}`).toBe(before);
  }
  return store;
}

const NAMES = Object.keys(REQUESTS);
const PAIRS = NAMES.flatMap((first) => NAMES.map((second) => [first, second]));
const TRIPLES = PAIRS.flatMap((pair) => NAMES.map((third) => [...pair, third]));

test("of any three requests, the last is what happens", { timeout: 120_000 }, async () => {
  let played = 0;
  for (const names of TRIPLES) {
    for (const history of histories(names)) {
      const store = await play(names, history);
      expect(REQUESTS[names[2]].isOnShow(store), `${names}: ${history}`).toBe(true);
      expect([store.isWaiting, alert.value]).toEqual([false, null]);
      store.run.end();
      played += 1;
    }
  }
  // Two kinds are quick and five are slow, and a slow one that is followed by k events can finish in k + 1 places.
  expect(played).toBe(2753);
});

test("only the last request's failure is shown", async () => {
  for (const names of PAIRS.filter((pair) => pair.every((name) => REQUESTS[name].isSlow))) {
    const history = ["make 0", "make 1", "finish 1", "finish 0"];
    const store = await play(names, history, (index) => index === 0);
    expect([REQUESTS[names[1]].isOnShow(store), alert.value]).toEqual([true, null]);
    await play(names, history, (index) => index === 1);
    expect(alert.value.remedies.map((remedy) => remedy.label)).toEqual(["Reload"]);
  }
});

test("a request that is refused still withdraws the one before, and aborts its work", async () => {
  const store = opened("#particles=9");
  const slow = gate();
  let signal = null;
  store.requestAfter((given) => {
    signal = given;
    return slow.passed;
  });
  expect(store.request(restartWith({ particles: "0" }))).toBe(false);
  slow.resolve(() => choose(store, "wave"));
  await idle();
  expect([signal.aborted, keys(store).algorithm]).toEqual([true, "hex"]);
});

test("whoever waits for a run to rest is told when another takes its place", async () => {
  const store = opened("#at=end");
  const rested = store.run.rested();
  choose(store, "wave");
  expect(await rested).toBe(false);
});
