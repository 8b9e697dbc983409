import { defineConfig } from "vitest/config";

const IN_BROWSER = "tests/**/*.browser.test.ts";

export default defineConfig({
  test: {
    // The longest tests build a whole site, or run mypy on every page.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // By default one core is left free, which on two cores runs the files one after another.
    maxWorkers: "100%",
    // Loading the checker anew for each file would take longer than most tests do.
    isolate: false,
    projects: [
      { extends: true, test: { name: "node", include: ["tests/**/*.test.ts"], exclude: [IN_BROWSER] } },
      { extends: true, test: { name: "browser", include: [IN_BROWSER], globalSetup: "tests/support/build-site.ts" } },
    ],
  },
});
