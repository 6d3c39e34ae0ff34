import { defineConfig } from "vitest/config";

// The unit tests run the real simulator in Node.js, without a browser or a canvas.
export default defineConfig({ test: { include: ["unit/*.test.ts"], setupFiles: ["unit/setup.ts"] } });
