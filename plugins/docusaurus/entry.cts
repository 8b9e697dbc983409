/** Docusaurus loads plugins through jiti, which would transpile every ES module behind this one. Node loads them instead. */
import type { LoadContext, Plugin } from "@docusaurus/types";
import type { Options as CheckOptions } from "../examples/settings/options.js" with { "resolution-mode": "import" };
import type { FeatureOptions } from "./features.js" with { "resolution-mode": "import" };

/** Docusaurus takes a function for a plugin only if its options are `unknown`. Write `satisfies Options` after them. */
async function typeproof(context: LoadContext, options?: unknown): Promise<Plugin> {
  return (await import("./plugin.js")).createPlugin(context, options ?? {});
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- Only so can CommonJS export a function and a type.
declare namespace typeproof {
  type Options = CheckOptions & FeatureOptions;
}

// @ts-expect-error Nothing else declares `module.exports`. esbuild compiles this file.
export = typeproof;
