/** Takes away the errors that a block may have without saying so. */
import type { Diagnostic } from "../../../checker/index.ts";
import type { Claim } from "../claims/annotations.ts";
import { codeAtEnd } from "../claims/markers.ts";
import type { Block } from "./blocks.ts";
import { isReveal, matches } from "./compare.ts";
import { missingIn } from "./fragments.ts";

const INTERACTIVE_NAMES = /^(?:_+|_\d+|In|Out|display|get_ipython)$/;

export function isUsualInSession({ python }: Block, diagnostic: Diagnostic): boolean {
  if (python.excused.has(diagnostic.line)) return true;
  const name = diagnostic.code === "name-defined" ? (missingIn(diagnostic) ?? "") : "";
  if (!python.isInteractive) return python.isTranscript && name === "_";
  return INTERACTIVE_NAMES.test(name) || /^"(?:await|async \w+)" outside/.test(diagnostic.message);
}

/** A bare `# Error` would be met by a missing name, and so prove nothing. */
function isSpecific({ spelling, text }: Claim): boolean {
  return spelling !== "loose" || codeAtEnd(text) !== undefined;
}

/** An error that the page claims is never let pass. Notes go with their errors. */
export function withoutAllowed(
  { annotations, python }: Block,
  all: readonly Diagnostic[],
  isAllowed: (each: Diagnostic) => boolean,
): Diagnostic[] {
  const isClaimed = (each: Diagnostic): boolean =>
    annotations.claims.some(
      (claim) =>
        claim.line === (annotations.carriers.get(each.line) ?? each.line) &&
        matches(claim, each) &&
        (isSpecific(claim) || python.excused.has(each.line)),
    );
  let lastError: { line: number; stays: boolean } | undefined;
  return all.filter((each) => {
    if (each.severity === "error")
      lastError = { line: each.line, stays: each.code === "internal" || isClaimed(each) || !isAllowed(each) };
    return each.line !== lastError?.line || lastError.stays || isReveal(each) || isClaimed(each);
  });
}
