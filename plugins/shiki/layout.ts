/** Decides which lines of a checked block are shown, and which are highlighted or folded away. */
import type { Diagnostic } from "../../checker/index.ts";
import type { CheckedBlock } from "../examples/verify.ts";

export interface ShownLine {
  /** Its number within the block as written, which is what diagnostics and `{1,3}` count. */
  readonly written: number;
  readonly text: string;
  readonly isHighlighted: boolean;
  /** It stands above `# ---cut---`. */
  readonly isFolded: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

const DIRECTIVE = /^\s*#\s*(?:highlight-(next-line|start|end)|(---cut---))\s*$/;

function isInRanges(ranges: string | undefined, line: number): boolean {
  return (ranges ?? "").split(",").some((range) => {
    const [first, last = first] = range.split("-").map(Number);
    return first <= line && line <= last;
  });
}

export function layOut({ code, annotations, attributes, diagnostics }: CheckedBlock): ShownLine[] {
  const sources = code.split("\n");
  const cut = sources.findLastIndex((source) => DIRECTIVE.exec(source)?.[2]);
  let marking: string | undefined;
  return sources.flatMap((source, index) => {
    const written = index + 1;
    const directive = DIRECTIVE.exec(source);
    if (directive?.[1]) marking = directive[1];
    const text = annotations.bareLines.has(written) ? annotations.bareLines.get(written) : source;
    if (directive || text === undefined) return [];
    const isHighlighted =
      marking === "start" || marking === "next-line" || isInRanges(attributes.values.get("highlight"), written);
    if (marking === "next-line") marking = undefined;
    return {
      written,
      text,
      isHighlighted,
      isFolded: index < cut,
      diagnostics: diagnostics.filter(({ line }) => line === written),
    };
  });
}

export interface Underline {
  readonly start: number;
  readonly end: number;
  readonly style: "error" | "reveal";
}

/** In UTF-16 units. A span over several lines, such as a whole function, is underlined on its first. */
export function underlineOf(
  { line, column = 1, endLine, endColumn }: Diagnostic,
  text: string,
  style: Underline["style"],
): Underline {
  const units = (points: number): number => [...text].slice(0, points).join("").length;
  const start = Math.max(units(column - 1), text.search(/\S/));
  return { start, end: endLine === line && endColumn !== undefined ? units(endColumn) : text.length, style };
}
