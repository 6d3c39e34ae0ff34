import { readFileSync } from "node:fs";
import { beforeEach } from "vitest";
import { initSync } from "../pkg/web";
import { clearMessages } from "../src/state/messages";

initSync({ module: readFileSync(new URL("../pkg/web.wasm", import.meta.url)) });
beforeEach(clearMessages);
