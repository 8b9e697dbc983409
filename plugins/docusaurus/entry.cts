/** Docusaurus loads plugins through jiti, which would transpile every ES module behind this one. Node loads them instead. */

export type Options = import("../examples/settings/options.js", { with: { "resolution-mode": "import" } }).Options &
  import("./features.js", { with: { "resolution-mode": "import" } }).FeatureOptions;

module.exports = async function typeproof(context: never, options: never): Promise<unknown> {
  return (await import("./plugin.js")).createPlugin(context, options);
};
