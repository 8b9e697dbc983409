/** Decides which lines of a checked block are shown, and which are highlighted or folded away. */
import type { Diagnostic } from "../../checker/index.ts";
import { cutOf, DIRECTIVE } from "../examples/claims/drawing.ts";
import type { CheckedBlock } from "../examples/verdict/verify.ts";

export interface ShownLine {
  /** Its number within the block as written, which is what diagnostics and `{1,3}` count. */
  readonly written: number;
  readonly text: string;
  readonly isHighlighted: boolean;
  /** It stands above `# ---cut---`. */
  readonly isFolded: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

function isInRanges(ranges: string | undefined, line: number): boolean {
  return (ranges ?? "").split(",").some((range) => {
    const [first, last = first] = range.split("-").map(Number);
    return first <= line && line <= last;
  });
}

export function layOut({ code, annotations, attributes, diagnostics }: CheckedBlock): ShownLine[] {
  const sources = code.split("\n");
  const cut = cutOf(code);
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
