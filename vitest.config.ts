import { defineConfig } from "vitest/config";

export default defineConfig({
  // The longest tests build a whole site, or run mypy on every page.
  test: { include: ["tests/**/*.test.ts"], testTimeout: 300_000, hookTimeout: 300_000 },
});
