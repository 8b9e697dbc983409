/** Adds to a page the Python that a site publishes in it and that no file holds, such as what a template wrote. */
import { holdsClaim } from "../../plugins/examples/claims/markers.ts";
import { readAttributes } from "../../plugins/examples/finding/attributes.ts";
import { isSpellingOfPython, readInfo, resemblesPython } from "../../plugins/examples/finding/languages.ts";
import type { Fence, Page } from "../../plugins/examples/finding/page.ts";
import type { Published } from "./published.ts";

export interface Generated {
  readonly block: Published;
  /** The last line of the page that is known to come before it. */
  readonly after: number;
}

const generated = new WeakSet<Fence>();

export function isGenerated(fence: Fence): boolean {
  return generated.has(fence);
}

export function mayBePython({ code, language = "", meta = "" }: Published): boolean {
  const isPossible = language === "" || isSpellingOfPython(language) || resemblesPython(language);
  return isPossible && code.trim() !== "" && !readAttributes(meta).switches.has("nocheck");
}

/** A docstring that is in none of the project's files is somebody else's, who cannot be asked to mend it. */
export function isOursToCheck({ origin, code }: Published): boolean {
  return origin !== "docstring" || holdsClaim(code);
}

/** Its lines go below the page's own. Its blocks go among the page's, so that they see the same names. */
export function withGenerated(page: Page, all: readonly Generated[]): Page {
  const lines = [...page.lines];
  const anchors: number[] = [];
  const added = all.map(({ block: { code, language, meta = "", origin }, after }): Fence => {
    const metaLine = Math.min(after + 1, page.lines.length);
    const presumed = { language: "python", isPresumed: true, source: "literal" } as const;
    const fence: Fence = {
      ...(language === undefined ? presumed : readInfo(language)),
      ...(origin === "include" && { source: "includes" }),
      ...{ meta, code, metaLine, line: lines.length, isClosed: true, isReadOnly: true },
    };
    for (const text of code.split("\n")) anchors[lines.push(text)] = metaLine;
    generated.add(fence);
    return fence;
  });
  const placeOf: Page["carrier"]["placeOf"] = (line) =>
    line in anchors
      ? { ...page.carrier.placeOf(anchors[line]), part: "code that the build generated" }
      : page.carrier.placeOf(line);
  const fences = [...added, ...page.fences].sort((a, b) => a.metaLine - b.metaLine);
  return { ...page, lines, fences, carrier: { ...page.carrier, placeOf } };
}
