import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { amoebot, cliRun, downloaded, expect, expectStatus, open, press, test } from "./support";

/** What ffprobe finds by decoding every frame, and what the file's header claims. */
function probe(path, bytes) {
  writeFileSync(path, bytes);
  const entries = "stream=width,height,nb_read_frames,duration:format=duration";
  const flags = ["-v", "error", "-count_frames", "-show_entries", entries, "-of", "json", path];
  const { streams, format } = JSON.parse(execFileSync("ffprobe", flags, { encoding: "utf8" }));
  const [{ width, height, nb_read_frames, duration = format.duration }] = streams;
  return { width, height, frames: Number(nb_read_frames), track: Number(duration), whole: Number(format.duration) };
}

test("exports are the command line's, byte for byte, and each has its type", async ({ page }, info) => {
  await page.addInitScript(() => {
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => {
      window.lastType = blob.type;
      return create(blob);
    };
  });
  await open(page, "particles=40&at=120&view=1,0,9&select=3&layers=grid,snake&labels=0,0:seed&note=50%25+%3Cof%3E+it");
  await press(page, "Share");
  const link = await page.locator("#share-link").inputValue();
  for (const [name, file, type, ...flags] of [
    ["SVG", "a.svg", "image/svg+xml"],
    ["TikZ", "a.tex", "application/x-tex"],
    ["Metrics CSV", "a.csv", "text/csv", "--at", "end"],
    ["SVG", "b.svg", "image/svg+xml", "--strip", "0,50,end", "--at", "end", "--size", "2400"],
  ]) {
    if (flags.includes("--strip")) {
      await page.locator("#strip").check();
      await page.getByLabel("Steps of the strip").fill("0, 50, end");
    }
    amoebot("render", link, "-o", info.outputPath(file), ...flags);
    expect((await downloaded(page, name)).toString()).toBe(readFileSync(info.outputPath(file), "utf8"));
    expect(await page.evaluate(() => window.lastType)).toBe(type);
  }
  expect((await downloaded(page, "PNG")).readUInt32BE(16)).toBe(2400);
  const metrics = JSON.parse(await downloaded(page, "Metrics JSON"));
  expect(metrics.datetime).toMatch(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/);
  const rounds = String(metrics.counts[2].history.length);
  expect(metrics.counts[2].history.at(-1)).toBe(cliRun(link, "--rounds", rounds).work);
  await page.getByLabel("Steps of the strip").fill("9999");
  await press(page, "SVG");
  await expect(page.locator("#export-state")).toContainText("cannot show step 9999");
});

for (const refused of ["nothing", "avc"]) {
  test(`a video has every frame, in a tab that gets none, where the browser refuses ${refused}`, async ({
    page,
  }, info) => {
    await open(page, "particles=7&start=line&speed=max&at=30");
    await press(page, "Share");
    await page.evaluate((refused) => {
      window.requestAnimationFrame = () => 0;
      const ask = VideoEncoder.isConfigSupported;
      VideoEncoder.isConfigSupported = async (it) => (it.codec.startsWith(refused) ? { supported: false } : ask(it));
    }, refused);
    const film = probe(info.outputPath("film"), await downloaded(page, "Video"));
    // Two seconds of steps, with half a second before them and one after.
    expect([film.width, film.height, film.frames]).toEqual([1280, 720, 105]);
    for (const seconds of [film.track, film.whole]) expect(seconds).toBeCloseTo(3.5, 1);
    await expectStatus(page, "steps", 30);
  });
}

test("a GIF is as long as the command line's, and a film can be cancelled", async ({ page }, info) => {
  const link = "#particles=7&start=line&speed=max&layers=none";
  await open(page, link);
  await press(page, "Share");
  amoebot("render", link, "-o", info.outputPath("cli.gif"));
  const film = probe(info.outputPath("page.gif"), await downloaded(page, "GIF"));
  expect(film).toEqual(probe(info.outputPath("cli.gif"), readFileSync(info.outputPath("cli.gif"))));
  expect([film.width, film.frames, film.whole]).toEqual([640, 70, 3.5]);
  await page.keyboard.press("Escape");
  await open(page, "particles=2000&speed=1");
  await press(page, "Share");
  await press(page, "Video");
  await expect(page.getByRole("dialog")).toContainText(/frame \d+ of 945/);
  await press(page, "Cancel");
  await expect(page.locator("#export-state")).toContainText("Nothing was saved");
});
