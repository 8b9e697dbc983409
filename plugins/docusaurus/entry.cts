/** Docusaurus loads plugins through jiti, which would transpile every ES module behind this one. Node loads them instead. */

module.exports = async function typeproof(context: never, options: never): Promise<unknown> {
  return (await import("./plugin.ts")).createPlugin(context, options);
};
