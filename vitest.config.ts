import { defineConfig } from "vitest/config";

/** They need the project's own site, which is built once for them. */
const ON_THE_SITE = ["tests/**/*.browser.test.ts"];
/** They replace Node's modules, which must not reach any other file. */
const WITH_MOCKS = ["tests/platforms/*.test.ts"];
/** They build small sites, or start Chromium. */
const ON_SMALL_SITES = [
  "tests/plugins/{docusaurus,features}.test.ts",
  "tests/plugins/browser/{editor,examples,run}.test.ts",
];
/** They go through whole corpora, or start Python or the command again and again. */
const SLOW = [
  "tests/checker/{pages-mypy,standard-library,isolation,limits,parser,fuzz}.test.ts",
  "tests/plugins/mypy/engine.test.ts",
  "tests/cli/{docs,docs-mypy,docs-run}.test.ts",
  "tests/cli/check/*.test.ts",
  "tests/differ/*.test.ts",
];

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
      {
        extends: true,
        test: {
          name: "quick",
          include: ["tests/**/*.test.ts"],
          exclude: [...ON_THE_SITE, ...ON_SMALL_SITES, ...WITH_MOCKS, ...SLOW],
        },
      },
      { extends: true, test: { name: "site:small", include: ON_SMALL_SITES } },
      { extends: true, test: { name: "slow", include: SLOW } },
      { extends: true, test: { name: "platforms", include: WITH_MOCKS, isolate: true } },
      { extends: true, test: { name: "site:ours", include: ON_THE_SITE, globalSetup: "tests/support/build-site.ts" } },
    ],
  },
});
