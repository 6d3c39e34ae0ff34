import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./scripts/browsers.mjs";

const port = process.env.TEST_PORT ?? "8391";
// Every test runs under a sub-path, as on a course's web site.
const baseURL = `http://127.0.0.1:${port}/course/amoebot/`;

export default defineConfig({
  testDir: "tests",
  outputDir: "test-results",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  timeout: 150_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: { baseURL, viewport: { width: 1280, height: 720 }, actionTimeout: 30_000, launchOptions: chromiumOptions() },
  webServer: { command: `node scripts/serve.mjs ${port} /course/amoebot/`, url: baseURL },
});
