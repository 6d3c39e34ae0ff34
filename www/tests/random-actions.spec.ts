import {
  cliRun,
  editRules,
  expect,
  expectStatus,
  open,
  openTab,
  press,
  settled,
  shareLink,
  steps,
  test,
} from "./support";

// `ACTIONS=5000 SEED=2 npx playwright test random` is the long form.
const ACTIONS = Number(process.env.ACTIONS ?? 300);

function generator(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

const KEYS = [
  ..." rnjeadf0+-[]",
  "ArrowRight",
  "ArrowLeft",
  "PageDown",
  "Home",
  "End",
  "Escape",
  "Escape",
  "Enter",
  "Control+z",
  "Tab",
];
const LINKS = [
  "particles=40000&at=end",
  "particles=3000&start=line&at=4000000",
  "algorithm=compression&at=9000000",
  "leader=boundary&particles=400&play=1&speed=max",
  "variant=any-handover&at=end",
  "lesson=hexagon/2",
  "particles=1",
  "algorithm=dance&play=1",
  "algorithm=coating&particles=30&at=end",
  "start=drawn-oops",
  "scheduler=uniform&particles=5000&at=end",
];

/** Uses one of the controls in view, whichever it is. */
function useAControl([choice, value]) {
  const scope = document.querySelector("dialog[open]") ?? document;
  const opensAChooser = ["open", "open-lesson", "open-program"];
  const usable = [...scope.querySelectorAll("button, input, select")].filter(
    (it) =>
      it.checkVisibility() && !it.disabled && !it.readOnly && !it.closest("[inert]") && !opensAChooser.includes(it.id),
  );
  const control = usable[choice % usable.length];
  if (!control.matches("select, input:not([type=checkbox], [type=radio])")) return control.click();
  if (control.matches("select")) control.selectedIndex = value % control.length;
  else if (control.type === "range") control.value = (control.max * (value % 101)) / 100;
  else control.value = ["0", "0.3", "3", "7", "60", "900", "-1", ""][value % 8];
  for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
}

test("seeded random actions cause no error, freeze or leak", async ({ page, context }) => {
  test.setTimeout(120_000 + ACTIONS * 400);
  const below = generator(Number(process.env.SEED ?? 1));
  const any = (list) => list[below(list.length)];
  const spot = () => [below(page.viewportSize().width), 170 + below(200)];
  // A hidden tab gets no frames.
  await page.addInitScript(() => {
    const request = requestAnimationFrame;
    window.requestAnimationFrame = (callback) => (window.held ? window.held.push(callback) : request(callback));
    window.setHidden = (hidden) => {
      const held = window.held ?? [];
      window.held = hidden ? held : undefined;
      Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
      if (!hidden) for (const callback of held) request(callback);
    };
    // Chromium refuses to resize a window that is in full screen.
    Object.defineProperty(document, "fullscreenEnabled", { value: false });
  });
  await open(page, "");
  // What is loaded on demand would otherwise look like growth.
  await editRules(page);
  await openTab(page, "Lab");
  const control = () => page.evaluate(useAControl, [below(1e6), below(1e6)]);
  const key = () => page.keyboard.press(any(KEYS));
  const actions = [
    ...Array(9).fill(control),
    ...Array(4).fill(key),
    () => page.locator("#canvas").dispatchEvent("wheel", { deltaY: below(800) - 400, clientX: 300, clientY: 300 }),
    async () => {
      await page.mouse.move(...spot());
      if (!(await page.locator("#canvas:hover").count())) return;
      await page.mouse.down();
      if (below(2)) await page.mouse.move(...spot());
      await page.mouse.up();
    },
    () => page.evaluate((link) => location.assign(`#${link}`), any(LINKS)),
    () => page.setViewportSize({ width: 360 + below(1000), height: 500 + below(400) }),
    () => page.evaluate((hidden) => window.setHidden(hidden), below(3) === 0),
  ];

  const client = await context.newCDPSession(page);
  /** Back to one known state, where the page must still be right; then its memory. */
  const measure = async () => {
    await page.evaluate(() => {
      window.setHidden(false);
      for (const dialog of document.querySelectorAll("dialog")) dialog.close();
      location.assign("#algorithm=tri&particles=50&at=333");
    });
    await page.setViewportSize({ width: 1280, height: 720 });
    await expectStatus(page, "work", cliRun("#algorithm=tri&particles=50&at=333").work);
    await settled(page);
    await openTab(page, "Setup");
    await client.send("HeapProfiler.collectGarbage");
    const { usedSize } = await client.send("Runtime.getHeapUsage");
    const { nodes, jsEventListeners } = await client.send("Memory.getDOMCounters");
    const wasm = await page.locator("#canvas").evaluate(({ session }) => session.simulator.memory.buffer.byteLength);
    return { heapMb: usedSize / 1e6, wasmMb: wasm / 1e6, nodes, jsEventListeners };
  };

  const readings = [];
  for (let part = 0; part < 3; part++) {
    for (let done = 0; done < ACTIONS / 3; done++) await any(actions)();
    readings.push(await measure());
  }
  console.log(JSON.stringify(readings));
  const [first, , last] = readings;
  expect(last.heapMb).toBeLessThan(first.heapMb + 4);
  expect(last.jsEventListeners).toBeLessThan(first.jsEventListeners + 150);
  // Wasm memory never shrinks, so it shows the largest history so far, which has a budget.
  expect(last.wasmMb).toBeLessThan(250);
  await press(page, "One step");
  await expectStatus(page, "steps", 334);
  expect(cliRun(await shareLink(page)).steps).toBe(await steps(page));
});
