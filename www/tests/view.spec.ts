// What a link shows, and what the address remembers.

import {
  ableHead,
  alert,
  clickNode,
  enter,
  expect,
  expectStatus,
  idle,
  moment,
  open,
  openTab,
  pixels,
  placeOf,
  press,
  shareLink,
  steps,
  test,
  view,
} from "./support";

const entries = (page) => page.evaluate(() => history.length);

/** The nodes just inside the corners of what no control covers. */
async function corners(page) {
  await idle(page);
  return page.locator("#canvas").evaluate(({ screen }) => {
    const { left, right, top, bottom } = document.getElementById("clear").getBoundingClientRect();
    return [left + 40, right - 40].flatMap((x) => [top + 40, bottom - 110].map((y) => screen.nodeAt(x, y)));
  });
}

test("a link shows what the sender saw, on any screen", async ({ page, context }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, "particles=60&at=250");
  await clickNode(page, 1, 0);
  await page.getByLabel("Particle's eye").check();
  await openTab(page, "Setup");
  await page.getByLabel("Hexagonal cells").check();
  await press(page, "Add labels");
  await press(page, "Zoom out");
  await page.locator("#labelling").waitFor();
  await clickNode(page, 0, 0);
  await enter(page, "Label", "<b>seed</b>; & more?");
  await press(page, "Done");
  await press(page, "Share");
  await page.getByLabel("Note, shown").fill("Why does #3 wait? 100% sure.");
  await page.keyboard.press("Escape");
  const seen = await corners(page);
  const link = await shareLink(page);

  const other = await context.newPage();
  await other.emulateMedia({ reducedMotion: "reduce" });
  await other.goto(link);
  await expectStatus(other, "steps", 250);
  await expect(other.locator("#stage-note")).toHaveText("Why does #3 wait? 100% sure.");
  const { selected, follow, trail, eye } = await view(page);
  expect(await view(other)).toMatchObject({ selected, follow, trail, eye, labels: [["<b>seed</b>; & more?", 0, 0]] });
  await expect(other.locator("#layers input[value=cells]")).toBeChecked();
  expect(await corners(other)).toEqual(seen);
  await other.setViewportSize({ width: 390, height: 844 });
  await other.reload();
  await expectStatus(other, "steps", 250);
  const clear = await other.locator("#clear").boundingBox();
  for (const node of seen) {
    const [x, y] = await placeOf(other, ...node);
    expect(x >= clear.x - 8 && x <= clear.x + clear.width + 8 && y > clear.y && y < clear.y + clear.height).toBe(true);
  }
  expect(await shareLink(other)).toBe(link);
});

test("an embed has the legend and leads to the full page", async ({ page, context }) => {
  await open(page, "particles=30&at=60&embed=1");
  await expect(page.locator("#legend")).toBeVisible();
  await press(page, "One step");
  const [full] = await Promise.all([context.waitForEvent("page"), page.getByText("Open in Amoebot").click()]);
  await expectStatus(full, "steps", 61);
  await expect(full.getByLabel("Algorithm")).toBeVisible();
});

test("a reload, Back and Forward keep the step of a run that is playing", async ({ page }) => {
  await open(page, "at=7");
  const playPast = async (step) => {
    await press(page, "Play");
    await expect.poll(() => steps(page)).toBeGreaterThan(step + 100);
  };
  await enter(page, "Particles", "1,000");
  await playPast(2000);
  await page.reload();
  await expect.poll(() => steps(page)).toBeGreaterThan(700);
  await playPast(6000);
  await page.goBack();
  await expectStatus(page, "steps", 7);
  await page.goForward();
  await expect.poll(() => steps(page)).toBeGreaterThan(4000);
});

test("nudging a control makes one history entry, and typing makes one each time", async ({ page }) => {
  await open(page, "algorithm=compression&particles=20");
  let before = await entries(page);
  for (const id of ["lambda-slider", "lambda", "particles"]) {
    for (let count = 0; count < 20; count++) await page.locator(`#${id}`).press("ArrowUp");
    expect(await entries(page)).toBe(++before);
  }
  await expect(page).toHaveURL(/particles=40/);
  for (const size of ["50", "60"]) await enter(page, "Particles", size);
  expect(await entries(page)).toBe(before + 2);
});

test("shortcuts work on Cyrillic and Greek layouts, and the drawing's error goes with its cause", async ({ page }) => {
  const type = (key, code, ctrlKey = false) => page.dispatchEvent("body", "keydown", { key, code, ctrlKey });
  const drawing = page.locator("#drawing-state");
  await open(page, "particles=2&start=line");
  await type("в", "KeyD");
  await clickNode(page, 3, 0);
  await press(page, "Run this drawing");
  await expect(alert(page)).toContainText("not connected");
  await clickNode(page, 2, 0);
  await expect(alert(page)).toBeHidden();
  await press(page, "Clear");
  await expect(drawing).toContainText("1 particle");
  await type("ζ", "KeyZ", true);
  await expect(drawing).toContainText("4 particles");
});

test("the camera stands still while the user gives the turns", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open(page, "particles=5&start=line");
  await page.keyboard.press("a");
  await pixels(page);
  const seed = await placeOf(page, 0, 0);
  for (let step = 1; (await moment(page)).status === "running"; step++) {
    await clickNode(page, ...(await ableHead(page)));
    await expectStatus(page, "steps", step);
    expect(await placeOf(page, 0, 0)).toEqual(seed);
  }
});

test("words give their meaning, only real choices are offered, and the logo leads home", async ({ page }) => {
  await open(page, "lesson=what-if/1");
  await page.locator("#legend").getByRole("button", { name: "root" }).click();
  await expect(page.locator("#meaning")).toContainText("walks around it");
  await expect(page.getByLabel("Particles", { exact: true })).toBeDisabled();
  await page.getByRole("link", { name: "Amoebot" }).click();
  await expect(page.getByLabel("Particles", { exact: true })).toHaveValue("150");
  for (const id of ["what-if", "hand-on", "panel"]) await expect(page.locator(`#${id}`)).toBeHidden();
  await expect(page.locator("option[value=drawn]")).toHaveCount(0);
  await expect(page).not.toHaveURL(/lesson/);
});
