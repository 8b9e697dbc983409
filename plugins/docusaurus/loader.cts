/** Stands in for Docusaurus's MDX loader. A loader must be a file; what it does comes with its options, from `bundler.ts`. */
module.exports = function load(
  this: { getOptions(): { typeproof(context: unknown, text: string): void } },
  text: string,
): void {
  this.getOptions().typeproof(this, text);
};
