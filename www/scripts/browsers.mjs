// Finds the system's browsers, for the tests and the benchmark.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * @param {string} variable The environment variable that may hold the path.
 * @param {string[]} names
 * @returns {string}
 */
function find(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env[variable] || names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on the PATH. Install it, or put its path in ${variable}.`);
  return found;
}

export const chromiumOptions = () => ({
  executablePath: find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
});
export const firefoxPath = () => find("FIREFOX", ["firefox-esr", "firefox"]);
