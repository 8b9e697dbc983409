/** Merges what several passes over one block reported, since each pass saw only some of what can happen. */
import { revealedType } from "../../diagnostics/messages/expressions.ts";
import type { Report } from "../../diagnostics/reporter.ts";
import { revealType } from "../../diagnostics/reveal.ts";
import { uniteSightings } from "../../inference/sightings.ts";
import type { RelationContext } from "../../relations/context.ts";
import { simplifiedUnion } from "../../relations/unions.ts";
import { unalias } from "../../types/aliases.ts";

/** These claim that something never happens, which must then hold in every pass. */
const UNIVERSAL_CODES = new Set(["unreachable", "redundant-expr", "comparison-overlap", "redundant-cast"]);

export function mergePasses(context: RelationContext, passes: readonly (readonly Report[])[]): readonly Report[] {
  if (passes.length === 1 && !passes[0].some((report) => rankOf(report) > 0)) return passes[0];
  const spoken = passes.map((pass) => pass.filter(({ sighted }) => !sighted));
  return [...mergeReports(context, spoken).toSorted(inOrderOfKnowing), ...uniteSightings(context, passes)];
}

const isReveal = ({ severity, subjects }: Report): boolean => severity === "note" && subjects !== undefined;

const isUniversal = ({ message }: Report): boolean => UNIVERSAL_CODES.has(message.code);

const rankOf = (report: Report): number => (isReveal(report) ? 2 : Number(isUniversal(report)));

/** What is known only when all passes are over follows the rest at the same place: errors by their text, then types. */
function inOrderOfKnowing(one: Report, other: Report): number {
  const [first, second] = [one.message.text, other.message.text];
  if (isUniversal(one) && isUniversal(other)) return Number(first > second) - Number(first < second);
  return rankOf(one) - rankOf(other);
}

function mergeReports(context: RelationContext, passes: readonly (readonly Report[])[]): readonly Report[] {
  const all = passes.flat();
  const isAlike = (one: Report, other: Report): boolean =>
    one.at === other.at && one.message.code === other.message.code && one.severity === other.severity;
  // A pass that found an earlier statement unreachable says nothing of the later ones.
  const agrees = (pass: readonly Report[], report: Report): boolean =>
    pass.some(
      (other) =>
        isAlike(other, report) ||
        (other.message.code === "unreachable" &&
          other.at.line < report.at.line &&
          (report.message.code !== "unreachable" || report.at.line <= other.at.endLine)),
    );
  return all.flatMap((report) => {
    if (isUniversal(report)) {
      const lastToSay = passes.findLast((pass) => pass.some((other) => isAlike(other, report)));
      return lastToSay?.includes(report) && passes.every((pass) => agrees(pass, report)) ? report : [];
    }
    if (!isReveal(report)) return report;
    const type = simplifiedUnion(
      context,
      all.flatMap((other) => (isAlike(other, report) ? (other.subjects ?? []) : [])),
    );
    return { ...report, message: revealedType(revealType(unalias(type))), subjects: [type] };
  });
}
