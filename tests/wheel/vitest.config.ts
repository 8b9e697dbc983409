import { defineConfig } from "vitest/config";

/** `npm run test:wheel`. These tests need Python, Chromium and PyPI, so `npm test` leaves them out. */
export default defineConfig({
  test: {
    include: ["tests/wheel/*.wheel.ts"],
    globalSetup: "tests/wheel/install.ts",
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
  },
});
