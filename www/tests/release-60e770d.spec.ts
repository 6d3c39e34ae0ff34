// What users stored and shared with the release 60e770d. Nothing in release-60e770d/ may change.

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { clickNode, expect, expectStatus, open, openTab, press, root, source, test } from "./support";

const pinned = (name: string) => readFileSync(`${root}www/tests/release-60e770d/${name}`, "utf8").trim();

test.use({ contextOptions: { reducedMotion: "reduce" } });

async function storeInBrowser(page: Page, key: string, value: string) {
  await page.addInitScript((entry) => Object.assign(localStorage, entry), { [key]: value });
}

async function expectRightAnswer(page: Page, why: string) {
  await page.locator("#lesson [type=submit]").click();
  await expect(page.locator("#lesson")).toContainText(new RegExp(`Right\\..*${why}`));
}

test("a stored draft opens and runs", async ({ page }) => {
  await storeInBrowser(page, "amoebot.draft.1-2", pinned("draft.json"));
  await open(page, "at=0");
  await openTab(page, "Rules");
  await page.locator("#drafts").click();
  await page.getByRole("button", { name: /^A kept wave/ }).click();
  await expect(source(page)).toContainText("# Kept as it was typed.");
  await expect(source(page)).toContainText("goal total(awake) == n");
  await expect(page.locator("#algorithm option:checked")).toContainText("A kept wave");
});

test("a stored lesson opens in the builder", async ({ page }) => {
  await storeInBrowser(page, "amoebot.lesson.3-4", pinned("lesson.json"));
  await open(page, "at=0");
  await openTab(page, "Learn");
  await page.getByRole("button", { name: /^A kept lesson/ }).click();
  await expect(page.getByLabel("Title")).toHaveValue("A kept lesson");
  for (const stop of ["1. Choose", "2. Predict", "3. Click", "4. Write"]) {
    await expect(page.locator("#builder")).toContainText(stop);
  }
  await press(page, "Preview");
  await expect(page.getByRole("heading", { name: "Choose" })).toBeVisible();
});

test("a stored drawing keeps its objects and their undo history", async ({ page }) => {
  await storeInBrowser(page, "amoebot.drawing", pinned("drawing.json"));
  await open(page, "algorithm=coating&particles=5&at=0");
  await openTab(page, "Setup");
  await press(page, "Draw a start");
  for (const [objects, button] of [
    [3, "Redo"],
    [4, "Undo"],
    [3, "Undo"],
    [2, "Redo"],
    [3, "Run this drawing"],
  ] as const) {
    await expect(page.locator("#drawing-state")).toContainText(`2 particles, all connected; ${objects} objects`);
    await press(page, button);
  }
  await expect(page).toHaveURL(/algorithm=coating&particles=2&start=drawn-.*&objects=drawn-/);
  await expectStatus(page, "status", "formed");
  await expectStatus(page, "work", 4);
});

test("a link with a packed lesson can be solved", async ({ page }) => {
  await open(page, pinned("lesson-link.txt"));
  await expect(page.getByRole("heading", { name: "Choose" })).toBeVisible();
  await expectStatus(page, "steps", 1);
  await page.getByRole("radio", { name: "It ends" }).check();
  await expectRightAnswer(page, "Nobody falls asleep.");
  await press(page, "Next");
  await page.getByLabel("Your answer").fill("6");
  await expectRightAnswer(page, "One for each sleeper.");
  await press(page, "Next");
  await expect(page.getByRole("heading", { name: "Click" })).toBeVisible();
  await expectStatus(page, "steps", 0);
  await clickNode(page, 2, 0);
  await expectRightAnswer(page, "It is next but one.");
  await press(page, "Next");
  await expect(page.getByRole("heading", { name: "Write" })).toBeVisible();
  await expectRightAnswer(page, "All are awake.");
});

test("a link with a packed lesson opens at the stop that it names", async ({ page }) => {
  await open(page, `${pinned("lesson-link.txt")}/3`);
  await expect(page.getByRole("heading", { name: "Click" })).toBeVisible();
});
