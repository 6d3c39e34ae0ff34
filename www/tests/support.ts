import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { test as base, expect, type Page } from "@playwright/test";

export const root = fileURLToPath(new URL("../../", import.meta.url));

/** Every test also fails on a console error, and on a request that leaves this machine's own servers. */
export const test = base.extend<{ problems: string[] }>({
  problems: [
    async ({ context }, use) => {
      const problems: string[] = [];
      context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
      context.on("weberror", (error) => problems.push(String(error.error().stack)));
      context.on(
        "request",
        (request) => /^(http:\/\/127\.0\.0\.1:|blob:|data:|file:)/.test(request.url()) || problems.push(request.url()),
      );
      await use(problems);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };

export function amoebot(...args: string[]) {
  return execFileSync(`${process.env.CARGO_TARGET_DIR ?? `${root}target`}/debug/amoebot`, args, {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
}

export function cliRun(...args: string[]) {
  return JSON.parse(amoebot("run", "--json", ...args));
}

export async function open(page: Page, fragment: string) {
  await page.goto(fragment ? `./#${fragment.replace(/^#/, "")}` : "./");
  await settled(page);
}

export const settled = (page: Page) => expect(page.locator("#status")).toHaveAttribute("aria-busy", "false");
export const expectStatus = (page: Page, name: string, value: string | number) =>
  expect(page.locator("#status")).toHaveAttribute(`data-${name}`, String(value));
export const steps = async (page: Page) => Number(await page.locator("#status").getAttribute("data-steps"));
export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
export const alert = (page: Page) => page.getByRole("alert");

export async function openTab(page: Page, name: string) {
  if (await page.locator("#panel").isHidden()) await press(page, "Explore");
  await page.getByRole("tab", { name }).click();
  await expect(page.getByRole("tabpanel")).toHaveJSProperty("inert", false);
}

export async function enter(page: Page, label: string, value: string) {
  await page.getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press("Enter");
}

export const digest = (page: Page) => page.locator("#canvas").evaluate(({ store }) => store.run.playback.digest());

export const moment = (page: Page) => page.locator("#canvas").evaluate(({ store }) => store.moment);
export const view = (page: Page) => page.locator("#canvas").evaluate(({ store }) => store.state.view);
export const runningProgram = (page: Page) => page.locator("#canvas").evaluate(({ store }) => store.run.setup.program);

/** The head of some particle that can act, if one can. */
export const ableHead = (page: Page) =>
  page.locator("#canvas").evaluate(({ store: { run } }) => {
    const able = run.playback.nextAble(0);
    return able === undefined ? undefined : run.playback.inspect(able).head;
  });

/** Waits until the page asks for no more frames. */
export const idle = (page: Page) =>
  page.waitForFunction(() => !document.getElementById("canvas").screen.isFrameRequested);

export async function pixels(page: Page) {
  await idle(page);
  return createHash("sha1")
    .update(await page.locator("#canvas").evaluate((canvas) => canvas.toDataURL()))
    .digest("hex");
}

/** The middle of the pixels that belong to a node. */
export async function placeOf(page: Page, x: number, y: number) {
  await idle(page);
  return page.locator("#canvas").evaluate((canvas, node) => {
    const hits = [];
    for (let left = 0; left < innerWidth; left += 4) {
      for (let top = 0; top < innerHeight; top += 4) {
        if (canvas.screen.nodeAt(left, top).join() === node) hits.push([left, top]);
      }
    }
    const mean = (axis) => hits.reduce((sum, hit) => sum + hit[axis], 0) / hits.length;
    return [mean(0), mean(1)] as [number, number];
  }, `${x},${y}`);
}

export const clickNode = async (page: Page, x: number, y: number) => page.mouse.click(...(await placeOf(page, x, y)));

export async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 90_000 }), press(page, name)]);
  return readFileSync(await download.path());
}

export async function shareLink(page: Page) {
  await press(page, "Share");
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}

export const chooseFile = (page: Page, input: string, name: string, content: string | Buffer) =>
  page.locator(input).setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

export const source = (page: Page) => page.locator("#source .cm-content");

export async function editRules(page: Page) {
  await openTab(page, "Rules");
  await press(page, "Edit these rules");
  await expect(page.locator("#program-state")).toBeVisible();
}

export async function write(page: Page, text: string) {
  await source(page).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}
