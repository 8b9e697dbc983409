/** The comments that claim nothing, and only say how their block is drawn. */

export const DIRECTIVE = /^\s*#\s*(?:highlight-(next-line|start|end)|(---cut---))\s*$/;

/** The index of the line `# ---cut---`, or -1. */
export function cutOf(code: string): number {
  return code.split("\n").findLastIndex((source) => DIRECTIVE.exec(source)?.[2]);
}
